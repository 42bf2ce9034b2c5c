"""A program that reads a wire as JSON, and writes its solid to the file that is named.

The skin is lofted through sections, and ground ends are built and not cut: the kernel's sweep crashes on a coil whose
pitch changes, and its cut can miss silently.
"""

import json
import math
import sys
from itertools import pairwise
from typing import Any

import build123d as cad
from OCP.BRepBuilderAPI import BRepBuilderAPI_Sewing
from OCP.TopoDS import TopoDS

from selector.reports.cad.wire import POINTS_A_TURN, Wire

Section = list[Any]  # the edges that go round the wire at one place
_FLAT = 1e-5  # mm
_SEAM = 1e-3  # in wire diameters: how far apart the edges of two lofts may run


def _leaving(points: list[Any]) -> Any:
    return (points[1] - points[0] if len(points) == 2 else 4 * points[1] - 3 * points[0] - points[2]).normalized()


def _halves(plane: Any, radius: float, low: float, high: float) -> Section:
    """What grinding leaves of a circle whose x axis points down. The halves meet where it takes nothing."""
    reach = -radius * plane.x_dir.Z
    first = math.acos(min(1.0, round((plane.origin.Z - low) / reach, 9)))
    last = math.acos(max(-1.0, round((plane.origin.Z - high) / reach, 9)))
    angles = (first, (first + last) / 2, last)
    return [
        cad.Edge.make_three_point_arc(
            *(plane.from_local_coords((radius * math.cos(at), side * radius * math.sin(at), 0)) for at in angles)
        )
        for side in (1, -1)
    ]


def _runs(wire: Wire) -> list[list[Section]]:
    """Sections in runs of half a turn. Each run begins with the section that ends the one before."""
    pieces, radius = [[cad.Vector(*point) for point in piece] for piece in wire.pieces], wire.diameter_mm / 2
    joints = [_leaving(pieces[0])]
    for before, after in pairwise(pieces):
        arriving, going = -_leaving(before[::-1]), _leaving(after)
        joints.append(arriving if len(before) == 2 else going if len(after) == 2 else (arriving + going).normalized())
    joints.append(-_leaving(pieces[-1][::-1]))
    across = cad.Vector(0.3, 0.1, 1).cross(joints[0])

    def section(centre: Any, along: Any, is_joint: bool = False) -> Section:
        nonlocal across
        across = cad.Vector(0, 0, -1) if wire.ground else across
        across = (across - along * across.dot(along)).normalized()  # so that the sections do not twist
        if not wire.ground:
            return [cad.Edge.make_circle(radius, cad.Plane(centre, across, along))]
        if is_joint:  # a ground face ends here, in a point
            low, high = wire.ground
            is_low = centre.Z - low < high - centre.Z
            centre = cad.Vector(centre.X, centre.Y, low - radius * across.Z if is_low else high + radius * across.Z)
        return _halves(cad.Plane(centre, across, along), radius, *wire.ground)

    sections, runs = [section(pieces[0][0], joints[0])], []
    for points, end in zip(pieces, joints[1:], strict=True):
        inner = [
            section(at, (after - before).normalized())
            for before, at, after in zip(points, points[1:], points[2:], strict=False)
        ]
        sections = [sections[-1], *inner, section(points[-1], end, points is not pieces[-1])]
        count = max(1, round(2 * len(points) / POINTS_A_TURN))
        cuts = [round(at * (len(points) - 1) / count) for at in range(count + 1)]
        runs += [sections[first : last + 1] for first, last in pairwise(cuts)]
    return runs


def _end(tip: Section, skin: list[Any], ground: float | None) -> list[Any]:
    """The faces that close the skin at a tip of the wire."""
    if ground is None:
        return [cad.Face(cad.Wire(tip))]

    def is_ground(edge: Any, at: float) -> bool:
        return bool(abs((edge @ at).Z - ground) < _FLAT)

    chord = cad.Edge.make_line(*(edge @ at for edge in tip for at in (0, 1) if is_ground(edge, at)))
    rim = [edge for face in skin for edge in face.edges() if all(is_ground(edge, at) for at in (0, 0.5, 1))]
    return [cad.Face(cad.Wire([*tip, chord])), cad.Face(cad.Wire([*rim, chord]))]


def _skins(runs: list[list[Section]]) -> list[list[Any]]:
    return [
        [
            face
            for side in zip(*run, strict=True)
            for face in cad.Shell.loft([cad.Wire([edge]) for edge in side]).faces()
        ]
        for run in runs
    ]


def solid_of(wire: Wire) -> Any:
    runs = _runs(wire)
    skins, tips = _skins(runs), (runs[0][0], runs[-1][-1])
    if wire.bore_mm:
        inside = _runs(wire._replace(diameter_mm=wire.bore_mm))
        skins += _skins(inside)
        holes = (inside[0][0], inside[-1][-1])
        ends = [cad.Face(cad.Wire(tip), [cad.Wire(hole)]) for tip, hole in zip(tips, holes, strict=True)]
    else:
        low, high = wire.ground or (None, None)
        first, last = ([face for skin in some for face in skin] for some in (skins[:3], skins[-3:]))
        ends = [*_end(tips[0], first, low), *_end(tips[1], last, high)]
    sewing = BRepBuilderAPI_Sewing(_SEAM * wire.diameter_mm)
    for face in (*ends, *(face for skin in skins for face in skin)):
        sewing.Add(face.wrapped)
    sewing.Perform()
    solid = cad.Solid(cad.Shell(TopoDS.Shell(sewing.SewedShape())))
    if not solid.is_valid or solid.volume <= 0:
        raise ValueError("its wire is too thick for its bends")
    return solid


def write(path: str, given: list[Any], name: str) -> None:
    solid = solid_of(Wire(*given))
    solid.label = name
    if path.endswith(".stl"):
        cad.export_stl(solid, path, tolerance=0.05, angular_tolerance=0.35)
    else:
        cad.export_step(solid, path)


if __name__ == "__main__":
    write(sys.argv[1], *json.load(sys.stdin))
