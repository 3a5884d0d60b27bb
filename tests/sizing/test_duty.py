import math

import pytest

from configurator.sizing.duty.segments import Duty, NeverMovesError, Segment
from tests.support import PE_SEGMENTS


def test_summary_of_the_pe_example():
    duty = Duty(PE_SEGMENTS)
    assert duty.cycle_s == pytest.approx(8.4)
    assert duty.running_s == pytest.approx(5.4)
    assert (duty.max_speed_rpm, duty.peak_torque_nm) == (200, 100)
    assert duty.rms_torque_nm == pytest.approx(math.sqrt((2000 + 4500 + 1280) / 8.4))


def test_a_segment_through_zero_is_two_triangles():
    # 3 s at a mean of 150 r/min, then 1 s at a mean of 50.
    duty = Duty([Segment(4, 300, -100, 5)])
    assert duty.parts.time_s.tolist() == [3, 1]
    assert duty.mean_speed_rpm == pytest.approx((3 * 150 + 1 * 50) / 4)


def test_a_symmetric_reversal_is_not_a_dwell():
    assert Duty([Segment(2, -100, 100, 5)]).mean_speed_rpm == pytest.approx(50)


def test_holding_torque_counts_for_the_peak_but_not_for_the_means():
    duty = Duty([Segment(1, 100, 100, 10), Segment(9, 0, 0, -50)])
    assert duty.peak_torque_nm == 50
    assert duty.cubic_mean_torque_nm == pytest.approx(10)
    assert duty.revolution_mean_torque_nm == pytest.approx(10)


@pytest.mark.parametrize("segments", [[], [(1, 0, 0, 5)], [(1, 1e-300, 0, 5)]])
def test_a_duty_must_move(segments):
    with pytest.raises(NeverMovesError):
        Duty(segments)


@pytest.mark.parametrize("segment", [(0, 1, 1, 1), (-1, 1, 1, 1), (1, 1, 1, math.nan)])
def test_impossible_segments_are_refused(segment):
    with pytest.raises(ValueError, match="finite figures and a time above zero"):
        Duty([segment])


def test_a_jump_in_speed_is_noticed():
    assert not Duty(PE_SEGMENTS).speed_jumps
    assert Duty(PE_SEGMENTS[1:]).speed_jumps
