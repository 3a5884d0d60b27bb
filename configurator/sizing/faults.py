"""Inputs that are each in range, but cannot be sized together."""

from enum import StrEnum, auto


class Fault(StrEnum):
    NEEDED = auto()
    NEEDED_WITH_OTHER = auto()
    NOT_WITH_OTHER = auto()
    ONE_SPEED_OR_DISTANCE = auto()
    NOT_LINEAR = auto()
    NOT_ROTARY = auto()
    INSTANT_RAMP = auto()
    RAMPS_TOO_LONG = auto()
    SPEED_OUT_OF_RANGE = auto()
    TORQUE_OUT_OF_RANGE = auto()
    BORE_TOO_LARGE = auto()
    RING_TOO_THICK = auto()


class FaultError(ValueError):
    def __init__(self, field: str, fault: Fault, **details: float | str) -> None:
        super().__init__(f"{field}: {fault}")
        self.field, self.fault, self.details = field, fault, details
