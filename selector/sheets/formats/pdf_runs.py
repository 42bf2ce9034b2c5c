"""What PDFium tells of a run of text: one that the file draws in one go."""

import ctypes
import math
from typing import Any, NamedTuple

_LEAST_CUT = 0.2  # points
_MOST_CORNERS = 5  # a rectangle's, with the first one again


class Window(NamedTuple):
    """The stretch of a line in which a run is seen."""

    left: float
    right: float


def run_of(page: Any, at: int, pdfium: Any) -> bytes:
    """Tells apart the runs, by one of their characters."""
    return bytes(pdfium.FPDFText_GetTextObject(page, at))  # its address


def size_and_origin(page: Any, at: int, pdfium: Any) -> tuple[float, float, float]:
    """The size of a character's font on the page, and the point on its baseline at which it starts."""
    matrix, x, y = pdfium.FS_MATRIX(), ctypes.c_double(), ctypes.c_double()
    pdfium.FPDFText_GetMatrix(page, at, matrix)
    pdfium.FPDFText_GetCharOrigin(page, at, x, y)
    return pdfium.FPDFText_GetFontSize(page, at) * math.hypot(matrix.c, matrix.d), x.value, y.value


def window_of(page: Any, at: int, pdfium: Any) -> Window | None:
    """None unless the run is cut off at a side, as a spreadsheet cuts off text that is too long for its cell."""
    run = pdfium.FPDFText_GetTextObject(page, at)
    clip = pdfium.FPDFPageObj_GetClipPath(run)
    paths = [xs for path in range(pdfium.FPDFClipPath_CountPaths(clip)) if (xs := _corners(clip, path, pdfium))]
    if not paths:
        return None
    window = Window(max(map(min, paths)), min(map(max, paths)))
    left, bottom, right, top = (ctypes.c_float() for _ in range(4))
    pdfium.FPDFPageObj_GetBounds(run, left, bottom, right, top)
    # Within a form, which is placed on the page as a picture is, lengths are not the page's.
    is_on_the_page = abs(size_and_origin(page, at, pdfium)[1] - left.value) < top.value - bottom.value
    is_cut = left.value < window.left - _LEAST_CUT or right.value > window.right + _LEAST_CUT
    return window if is_cut and is_on_the_page and window.left < window.right else None


def _corners(clip: Any, path: int, pdfium: Any) -> list[float]:
    """Where the corners of a rectangle are, from left to right. Nothing for another shape."""
    count, x, y = pdfium.FPDFClipPath_CountPathSegments(clip, path), ctypes.c_float(), ctypes.c_float()
    found = []
    for corner in range(count if count <= _MOST_CORNERS else 0):
        pdfium.FPDFPathSegment_GetPoint(pdfium.FPDFClipPath_GetPathSegment(clip, path, corner), x, y)
        found.append(x.value)
    return found
