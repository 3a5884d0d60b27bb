# Untested: it has not been built. docs/operating/production.md has the settings.
FROM python:3.11-slim
RUN apt-get update \
    && apt-get install -y --no-install-recommends libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 \
    && rm -rf /var/lib/apt/lists/*
WORKDIR /source
COPY pyproject.toml requirements.txt README.md ./
COPY catalog catalog
COPY common common
COPY configurator configurator
COPY gearfit gearfit
COPY fixtures fixtures
COPY static static
COPY templates templates
RUN pip install --no-cache-dir -c requirements.txt . \
    && useradd --create-home --home-dir /data gearfit
USER gearfit
WORKDIR /data
ENV GEARFIT_DATA_DIR=/data
VOLUME /data
EXPOSE 8000
CMD ["gearfit", "serve", "--host", "0.0.0.0"]
