"""The section's strength at every station, reported for each support, lap end and span."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from xlcfs.members.beam.loaded import Finding, LoadedBeam, span_name
from xlcfs.members.member import Forces
from xlcfs.messages import Message, message


def section_findings(loaded: LoadedBeam) -> Iterator[Finding]:
    """Each profile of a lap takes half. The envelopes of moment and shear are taken to act together."""
    analysis, N = loaded.analysis, loaded.setting.N
    moments, shear = np.stack([analysis.M.high, analysis.M.low]) / loaded.plies, analysis.Q.size / loaded.plies
    rows = Forces(N, moments.ravel(), Qy=np.tile(shear, 2))
    util = loaded.check(rows, loaded.member, stability=False).worst()[0].reshape(2, -1)

    # The worst station of all is either a peak or at a named place, so none escapes.
    named = list(_named_places(loaded))
    peaks = (util >= np.roll(util, 1, axis=1)) & (util >= np.roll(util, -1, axis=1))
    peaks &= ~np.any([zone for _, _, zone in named], axis=0)
    peaks[:, [0, -1]] |= ~np.any([zone[[0, -1]] for _, _, zone in named], axis=0)  # a free tip has one neighbour
    spans = [("section", span_name(span), peaks & (analysis.span == span)) for span in range(len(loaded.beam.spans))]
    for kind, place, zone in (*spans, *named):
        values = np.where(zone, util, -1.0)
        if values.max() > 0 or (zone.ndim == 1 and zone.any()):
            side, station = divmod(int(values.argmax()), len(shear))
            forces = Forces(N, float(moments[side, station]), Qy=float(shear[station]))
            yield loaded.section_finding(kind, place, station, forces)


def _named_places(loaded: LoadedBeam) -> Iterator[tuple[str, Message, NDArray[np.bool_]]]:
    """Each support, with the inside of its lap, and the lap's ends."""
    beam = loaded.beam
    for number, joint in enumerate(beam.supports, 1):
        beyond = abs(loaded.analysis.x - beam.joints[joint]) - (beam.lap / 2 if joint in beam.lapped else 0.0)
        lapped = beam.lap and joint in beam.lapped
        yield "section", message("beam.support", number=number), beyond < (-1e-6 if lapped else 1e-6)
        if lapped:
            yield "lap", message("beam.lap_end", number=number), abs(beyond) <= 1e-6
