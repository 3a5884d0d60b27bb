import django.core.validators
import django.db.models.functions.comparison
from django.db import migrations, models

import catalog.models.base


class Migration(migrations.Migration):
    dependencies = [
        ("catalog", "0006_declared_procedures"),
    ]

    operations = [
        migrations.AlterField(
            model_name="adapter",
            name="motor_power_w",
            field=models.PositiveIntegerField(
                blank=True,
                help_text="If empty, this row applies to every motor.",
                null=True,
                verbose_name="motor power (W)",
            ),
        ),
        migrations.AlterField(
            model_name="citation",
            name="subject",
            field=models.CharField(
                help_text="As written in the history, such as PE30 1/15.",
                max_length=100,
                verbose_name="unit or motor",
            ),
        ),
        migrations.AlterField(
            model_name="cyclefactor",
            name="up_to_starts",
            field=models.PositiveIntegerField(
                blank=True,
                help_text="If empty, there is no upper limit.",
                null=True,
                verbose_name="up to starts an hour",
            ),
        ),
        migrations.AlterField(
            model_name="loadfactor",
            name="lowest_factor",
            field=models.FloatField(
                blank=True,
                help_text="If the maker prints a range, users may lower the factor to this value.",
                null=True,
                validators=[catalog.models.base.validate_figure],
                verbose_name="lowest factor",
            ),
        ),
        migrations.AlterField(
            model_name="motor",
            name="figures_read_in",
            field=models.CharField(
                blank=True,
                choices=[
                    ("maker", "The maker's own document"),
                    ("second-hand", "Someone's copy of the maker's figures"),
                ],
                max_length=20,
                verbose_name="kind of source document",
            ),
        ),
        migrations.AlterField(
            model_name="motor",
            name="peak_holds_to_rpm",
            field=models.FloatField(
                blank=True,
                help_text="The corner of the torque-speed curve, from which the peak torque falls.",
                null=True,
                validators=[catalog.models.base.validate_figure],
                verbose_name="highest speed at peak torque (r/min)",
            ),
        ),
        migrations.AlterField(
            model_name="motor",
            name="printed_as",
            field=models.CharField(
                blank=True,
                help_text="The search finds these names too. A * matches any one character.",
                max_length=50,
                verbose_name="also printed as",
            ),
        ),
        migrations.AlterField(
            model_name="motor",
            name="retired",
            field=models.BooleanField(
                default=False,
                help_text="No longer offered in selections. Old links and quotes still open.",
                verbose_name="discontinued",
            ),
        ),
        migrations.AlterField(
            model_name="motor",
            name="sure_torque_nm",
            field=models.FloatField(
                blank=True,
                help_text="Use this if the rated torque is in doubt. An RMS torque above this value cannot pass.",
                null=True,
                validators=[catalog.models.base.validate_figure],
                verbose_name="certain continuous torque (N·m)",
            ),
        ),
        migrations.AlterField(
            model_name="motorassumption",
            name="name",
            field=models.CharField(
                choices=[
                    ("peak_torque_factor", "Peak torque, as a multiple of rated"),
                    ("max_speed_factor", "Maximum speed, as a multiple of rated"),
                    (
                        "utilisation_without_inertia",
                        "Highest utilisation that passes if an inertia is unknown",
                    ),
                    ("rotor_run_up_s", "A heavy rotor's time to rated speed at rated torque (s)"),
                    (
                        "light_rotor_run_up_s",
                        "A light rotor's time to rated speed at rated torque (s)",
                    ),
                    (
                        "median_rotor_run_up_s",
                        "A median rotor's time to rated speed at rated torque (s)",
                    ),
                    ("inertia_ratio_small_motor", "Inertia ratio that passes on a small motor"),
                    ("inertia_ratio_large_motor", "Inertia ratio that passes on a large motor"),
                    ("small_motor_up_to_w", "Highest power of a small motor (W)"),
                    ("inertia_ratio_fail", "Inertia ratio above which a motor fails"),
                    (
                        "maker_inertia_ratio_confirm_factor",
                        "Multiple of the maker's inertia ratio above which a motor fails",
                    ),
                    ("peak_knee_share", "Highest speed at peak torque, as a share of rated speed"),
                    ("overload_long_s", "Long overload window (s)"),
                    ("overload_short_s", "Short overload window (s)"),
                    ("overload_torque_factor", "High torque, as a multiple of rated"),
                    ("overload_torque_s", "Longest time at high torque (s)"),
                    ("brake_safety_factor", "Safety factor of a holding brake"),
                    (
                        "confirm_power_factor",
                        "Ranking factor on the power of a motor that needs confirmation",
                    ),
                    (
                        "unknown_brake_factor",
                        "Highest torque of an unknown brake, as a multiple of rated",
                    ),
                    ("brake_delay_s", "Brake delay: the time until a brake engages (s)"),
                    ("standstill_share", "Share of rated torque that passes at rest"),
                    ("derating_from_c", "Ambient temperature above which a motor is derated (°C)"),
                    ("derating_per_kelvin", "Share of continuous torque lost per kelvin"),
                    ("derating_from_m", "Altitude above which a motor is derated (m)"),
                    ("derating_per_1000_m", "Share of continuous torque lost per 1,000 m"),
                    (
                        "derating_up_to_m",
                        "Highest altitude for which Gearfit calculates derating (m)",
                    ),
                    (
                        "room_factor",
                        "Factor on the load that a pair must take to have room to spare",
                    ),
                    (
                        "belt_friction",
                        "Friction coefficient between a friction belt and its pulley",
                    ),
                    (
                        "shortest_bearing_lever_mm",
                        "Shortest lever from the output bearing to mid-shaft (mm)",
                    ),
                    (
                        "longest_bearing_lever_mm",
                        "Longest lever from the output bearing to mid-shaft (mm)",
                    ),
                    (
                        "stroke_backlash_factor",
                        "Shortest reversing stroke that passes, as a multiple of the backlash",
                    ),
                    (
                        "resistor_load_share",
                        "Share of its nameplate power that a generic resistor may take",
                    ),
                    (
                        "built_in_resistor_share",
                        "Regenerated power allowed for an unknown amplifier, as a share of the motor's power",
                    ),
                    (
                        "far_past_limit_factor",
                        "A pair is not recommended above this multiple of an “ask the maker” limit",
                    ),
                ],
                max_length=40,
                unique=True,
                verbose_name="name",
            ),
        ),
        migrations.AlterField(
            model_name="price",
            name="motor_power_w",
            field=models.PositiveIntegerField(
                blank=True,
                help_text="If empty, this row applies to every motor.",
                null=True,
                verbose_name="motor power (W)",
            ),
        ),
        migrations.AlterField(
            model_name="price",
            name="motor_speed_rpm",
            field=models.PositiveIntegerField(
                blank=True,
                help_text="If empty, this row applies to every motor.",
                null=True,
                verbose_name="motor rated speed (r/min)",
            ),
        ),
        migrations.AlterField(
            model_name="price",
            name="valid_from",
            field=models.DateField(
                blank=True,
                help_text="If empty, this price applies until a dated price starts.",
                null=True,
                verbose_name="valid from",
            ),
        ),
        migrations.AlterField(
            model_name="rating",
            name="motor_power_w",
            field=models.PositiveIntegerField(
                blank=True,
                help_text="If empty, this row applies to every motor.",
                null=True,
                verbose_name="motor power (W)",
            ),
        ),
        migrations.AlterField(
            model_name="series",
            name="assumed_stage_efficiency",
            field=models.FloatField(
                help_text="Used if a unit has no printed efficiency.",
                validators=[catalog.models.base.validate_figure],
                verbose_name="assumed efficiency per stage",
            ),
        ),
        migrations.AlterField(
            model_name="series",
            name="mean_torque_exponent",
            field=models.FloatField(
                blank=True,
                help_text="For the S1, S5 procedure. If empty, 3 is assumed.",
                null=True,
                validators=[
                    django.core.validators.MinValueValidator(1),
                    django.core.validators.MaxValueValidator(10),
                ],
                verbose_name="exponent of the mean torque",
            ),
        ),
        migrations.AlterField(
            model_name="series",
            name="retired",
            field=models.BooleanField(
                default=False,
                help_text="No longer offered in selections. Old links and quotes still open.",
                verbose_name="discontinued",
            ),
        ),
        migrations.AlterField(
            model_name="unit",
            name="lead_time_days",
            field=models.PositiveSmallIntegerField(
                blank=True,
                help_text="If empty, the series' value is used.",
                null=True,
                verbose_name="shortest lead time (days)",
            ),
        ),
        migrations.AlterField(
            model_name="unit",
            name="order_code",
            field=models.CharField(
                blank=True,
                help_text="If empty, the series' pattern is used.",
                max_length=60,
                verbose_name="order code",
            ),
        ),
        migrations.AlterField(
            model_name="unit",
            name="retired",
            field=models.BooleanField(
                default=False,
                help_text="No longer offered in selections. Old links and quotes still open.",
                verbose_name="discontinued",
            ),
        ),
        migrations.AlterConstraint(
            model_name="cyclefactor",
            name="cyclefactor_unique",
            constraint=models.UniqueConstraint(
                models.F("series"),
                django.db.models.functions.comparison.Coalesce("up_to_starts", 0),
                name="cyclefactor_unique",
                violation_error_message="Two of these rows describe the same item.",
            ),
        ),
        migrations.AlterConstraint(
            model_name="motor",
            name="motor_peak_curve_whole",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(
                        ("peak_at_max_speed_nm__isnull", True), ("peak_holds_to_rpm__isnull", True)
                    ),
                    models.Q(
                        ("peak_at_max_speed_nm__isnull", False),
                        ("peak_holds_to_rpm__isnull", False),
                    ),
                    _connector="OR",
                ),
                name="motor_peak_curve_whole",
                violation_error_code="column:peak_holds_to_rpm, peak_at_max_speed_nm",
                violation_error_message="Enter both the highest speed at peak torque and the peak torque at maximum speed, or neither.",
            ),
        ),
        migrations.AlterConstraint(
            model_name="motor",
            name="motor_figures_source_whole",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("figures_read_in", ""), ("figures_source", "")),
                    models.Q(
                        models.Q(("figures_read_in", ""), _negated=True),
                        models.Q(("figures_source", ""), _negated=True),
                    ),
                    _connector="OR",
                ),
                name="motor_figures_source_whole",
                violation_error_code="column:figures_read_in, figures_source",
                violation_error_message="Enter both the source of the figures and the kind of source document, or neither.",
            ),
        ),
        migrations.AlterConstraint(
            model_name="series",
            name="series_procedure_fits_pairing",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("procedure", "makishinko_sa"), _negated=True),
                    ("pairing", "power"),
                    _connector="OR",
                ),
                name="series_procedure_fits_pairing",
                violation_error_code="column:pairing",
                violation_error_message="This procedure rates a unit for one motor size, so the series must be paired with motors by power.",
            ),
        ),
    ]
