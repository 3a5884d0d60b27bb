"""The worked example of the catalog "IB Series PE Type", as link parameters."""

from configurator.selection.link import Link

PE_EXAMPLE_DUTY = {
    "mode": "simple",
    "speed_at": "output",
    "speed_rpm": "200",
    "accel_s": "0.2",
    "accel_nm": "100",
    "run_s": "5",
    "run_nm": "30",
    "brake_s": "0.2",
    "brake_nm": "80",
    "brake_acts": "against",
    "dwell_s": "3",
    "dwell_nm": "",
    "shock": "uniform",
    "shock_factor": "",
}
PE_EXAMPLE = Link({"motor": "HK-KT153W", "ratio": "15", **PE_EXAMPLE_DUTY})
