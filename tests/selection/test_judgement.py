from configurator.selection.engine.judgement import Judgement
from configurator.sizing.checks import Check, Status
from configurator.sizing.reasons import Reason


def test_a_deferred_judgement_still_serves_as_the_released_tuple():
    checks = [Check("peak_torque", Status.FAIL, Reason.EXCEEDED)]
    deferred = Judgement(lambda: checks, Status.FAIL)
    assert (deferred[0], deferred[-1], len(deferred)) == (checks, Status.FAIL, 2)
    assert deferred == Judgement.of(checks) == (checks, Status.FAIL)
    assert deferred != Judgement([], Status.FAIL)
