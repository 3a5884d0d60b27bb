from catalog.models.base import Maker, Source
from catalog.models.bookkeeping import Revision, SeededTable, UploadedFile
from catalog.models.history import Change, ChangeSet
from catalog.models.motors import Fitment, Listing, Motor, MotorAssumption
from catalog.models.reducers import Adapter, BoreInertia, Frame, Price, Rating, Unit
from catalog.models.series import (
    BoltTorque,
    Caution,
    Drive,
    DriveFactor,
    LoadFactor,
    MakerLetter,
    Series,
    Shock,
    Specification,
)

__all__ = [
    "Adapter",
    "BoltTorque",
    "BoreInertia",
    "Caution",
    "Change",
    "ChangeSet",
    "Drive",
    "DriveFactor",
    "Fitment",
    "Frame",
    "Listing",
    "LoadFactor",
    "Maker",
    "MakerLetter",
    "Motor",
    "MotorAssumption",
    "Price",
    "Rating",
    "Revision",
    "SeededTable",
    "Series",
    "Shock",
    "Source",
    "Specification",
    "Unit",
    "UploadedFile",
]
