from django.db import migrations, models

import catalog.models.base


class Migration(migrations.Migration):
    dependencies = [
        ("catalog", "0001_initial"),
    ]

    operations = [
        migrations.RemoveConstraint(
            model_name="motor",
            name="motor_figures_above_zero",
        ),
        migrations.AddField(
            model_name="changeset",
            name="conflicts",
            field=models.JSONField(default=list),
        ),
        migrations.AddField(
            model_name="motor",
            name="allowed_inertia_ratio",
            field=models.FloatField(
                blank=True,
                help_text="Load inertia at the motor shaft ÷ rotor inertia.",
                null=True,
                validators=[catalog.models.base.validate_figure],
                verbose_name="allowed inertia ratio",
            ),
        ),
        migrations.AddField(
            model_name="motor",
            name="brake_torque_nm",
            field=models.FloatField(
                blank=True,
                null=True,
                validators=[catalog.models.base.validate_figure],
                verbose_name="holding brake torque (N·m)",
            ),
        ),
        migrations.AddField(
            model_name="motor",
            name="continuous_at_max_speed_nm",
            field=models.FloatField(
                blank=True,
                help_text="0 if the curve falls to zero. Empty if it is unknown.",
                null=True,
                validators=[catalog.models.base.validate_figure_or_zero],
                verbose_name="continuous torque at maximum speed (N·m)",
            ),
        ),
        migrations.AddField(
            model_name="motor",
            name="figures_note_en",
            field=models.CharField(
                blank=True, max_length=500, verbose_name="note on the figures (English)"
            ),
        ),
        migrations.AddField(
            model_name="motor",
            name="figures_note_ja",
            field=models.CharField(
                blank=True, max_length=500, verbose_name="note on the figures (Japanese)"
            ),
        ),
        migrations.AddField(
            model_name="motor",
            name="figures_read_in",
            field=models.CharField(
                blank=True,
                choices=[
                    ("maker", "The maker's own document"),
                    ("second-hand", "Someone's copy of the maker's figures"),
                ],
                max_length=20,
                verbose_name="figures read in",
            ),
        ),
        migrations.AddField(
            model_name="motor",
            name="figures_source",
            field=models.CharField(
                blank=True, max_length=300, verbose_name="source of the figures"
            ),
        ),
        migrations.AddField(
            model_name="motor",
            name="figures_source_ja",
            field=models.CharField(
                blank=True, max_length=300, verbose_name="source of the figures (Japanese)"
            ),
        ),
        migrations.AddField(
            model_name="motor",
            name="peak_at_max_speed_nm",
            field=models.FloatField(
                blank=True,
                null=True,
                validators=[catalog.models.base.validate_figure],
                verbose_name="peak torque at maximum speed (N·m)",
            ),
        ),
        migrations.AddField(
            model_name="motor",
            name="peak_holds_to_rpm",
            field=models.FloatField(
                blank=True,
                help_text="The corner of the torque-speed curve, from which the peak torque falls.",
                null=True,
                validators=[catalog.models.base.validate_figure],
                verbose_name="peak torque holds up to (r/min)",
            ),
        ),
        migrations.AddField(
            model_name="motor",
            name="rotor_inertia_with_brake_kgcm2",
            field=models.FloatField(
                blank=True,
                null=True,
                validators=[catalog.models.base.validate_figure],
                verbose_name="rotor inertia with brake (10⁻⁴ kg·m²)",
            ),
        ),
        migrations.AddField(
            model_name="motor",
            name="sure_torque_nm",
            field=models.FloatField(
                blank=True,
                help_text="Where the rated torque is in doubt: an RMS torque above this cannot pass.",
                null=True,
                validators=[catalog.models.base.validate_figure],
                verbose_name="sure continuous torque (N·m)",
            ),
        ),
        migrations.AddField(
            model_name="seededtable",
            name="fixture",
            field=models.BinaryField(null=True),
        ),
        migrations.AlterField(
            model_name="changeset",
            name="kind",
            field=models.CharField(
                choices=[
                    ("edit", "Edit"),
                    ("import", "Import"),
                    ("prices", "Price change"),
                    ("undo", "Undo"),
                    ("update", "Catalog update"),
                ],
                max_length=10,
                verbose_name="kind",
            ),
        ),
        migrations.AlterField(
            model_name="motorassumption",
            name="name",
            field=models.CharField(
                choices=[
                    ("peak_torque_factor", "Peak torque, as a multiple of rated"),
                    ("max_speed_factor", "Maximum speed, as a multiple of rated"),
                    ("utilisation_without_inertia", "Share of a limit that passes without inertia"),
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
                    ("peak_knee_share", "Share of rated speed up to which the peak torque holds"),
                    ("overload_long_s", "Long overload window (s)"),
                    ("overload_short_s", "Short overload window (s)"),
                    ("overload_torque_factor", "High torque, as a multiple of rated"),
                    ("overload_torque_s", "Longest time at high torque (s)"),
                    ("brake_safety_factor", "Safety factor of a holding brake"),
                    (
                        "confirm_power_factor",
                        "Factor on the power of a motor to confirm, in the ranking",
                    ),
                ],
                max_length=40,
                unique=True,
                verbose_name="name",
            ),
        ),
        migrations.AddConstraint(
            model_name="motor",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("power_w__gt", 0),
                    ("rated_speed_rpm__gt", 0),
                    ("rated_torque_nm__gt", 0),
                    ("rotor_inertia_kgcm2__gt", 0),
                    ("bolt_circle_mm__gt", 0),
                    ("pilot_mm__gt", 0),
                    ("shaft_mm__gt", 0),
                    ("rotor_inertia_with_brake_kgcm2__gt", 0),
                    ("allowed_inertia_ratio__gt", 0),
                    ("brake_torque_nm__gt", 0),
                    ("peak_holds_to_rpm__gt", 0),
                    ("peak_at_max_speed_nm__gt", 0),
                    ("sure_torque_nm__gt", 0),
                ),
                name="motor_figures_above_zero",
                violation_error_message="Enter a figure above zero. Leave an unknown figure empty.",
            ),
        ),
        migrations.AddConstraint(
            model_name="motor",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("continuous_at_max_speed_nm__lte", models.F("peak_at_max_speed_nm"))
                ),
                name="motor_continuous_at_max_speed_nm_in_order",
                violation_error_code="column:continuous_at_max_speed_nm, peak_at_max_speed_nm",
                violation_error_message="At maximum speed, the continuous torque is above the peak torque.",
            ),
        ),
        migrations.AddConstraint(
            model_name="motor",
            constraint=models.CheckConstraint(
                condition=models.Q(("continuous_at_max_speed_nm__gte", 0)),
                name="motor_continuous_from_zero",
                violation_error_code="column:continuous_at_max_speed_nm",
                violation_error_message="Enter zero or more. Leave an unknown figure empty.",
            ),
        ),
        migrations.AddConstraint(
            model_name="motor",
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
                violation_error_message="Give both the speed up to which the peak torque holds and the peak torque at maximum speed, or neither.",
            ),
        ),
        migrations.AddConstraint(
            model_name="motor",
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
                violation_error_message="Give both the source of the figures and what they were read in, or neither.",
            ),
        ),
    ]
