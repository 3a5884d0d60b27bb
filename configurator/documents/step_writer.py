"""Run by step.py: writes the sections, given as JSON, to a STEP file as one solid along x."""

import json
import sys
from functools import reduce
from typing import Any


def write(sections: list[tuple[float, float, float, bool]], path: str) -> None:
    from OCP.BRepAlgoAPI import BRepAlgoAPI_Fuse
    from OCP.BRepPrimAPI import BRepPrimAPI_MakeBox, BRepPrimAPI_MakeCylinder
    from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt
    from OCP.STEPControl import STEPControl_AsIs, STEPControl_Writer

    def solid(start: float, end: float, size: float, square: bool) -> Any:
        if square:
            corner = gp_Pnt(start, -size / 2, -size / 2)
            return BRepPrimAPI_MakeBox(corner, end - start, size, size).Shape()
        axis = gp_Ax2(gp_Pnt(start, 0, 0), gp_Dir(1, 0, 0))
        return BRepPrimAPI_MakeCylinder(axis, size / 2, end - start).Shape()

    solids = (solid(*section) for section in sections if section[1] > section[0])
    writer = STEPControl_Writer()
    writer.Transfer(reduce(lambda a, b: BRepAlgoAPI_Fuse(a, b).Shape(), solids), STEPControl_AsIs)
    writer.Write(path)


if __name__ == "__main__":
    write(json.loads(sys.argv[1]), sys.argv[2])
