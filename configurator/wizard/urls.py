from django.urls import path

from configurator.wizard import duty_step, motor_steps, result_step

urlpatterns = [
    path("", motor_steps.choose_maker, name="maker"),
    path("select/motor/", motor_steps.choose_motor, name="motor"),
    path("select/ratio/", motor_steps.choose_ratio, name="ratio"),
    path("select/duty/", duty_step.enter_duty, name="duty"),
    path("select/result/", result_step.show_result, name="result"),
]
