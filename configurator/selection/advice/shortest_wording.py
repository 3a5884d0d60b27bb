"""A pair's shortest cycle in words, with the link that applies it."""

from dataclasses import replace

from django.utils.translation import gettext as _

from configurator.selection.advice.shortest_cycle import Shortest, runs_a_web, shortest_cycle
from configurator.selection.advice.trials import Change
from configurator.selection.engine.candidates import Candidate
from configurator.selection.reporting.wording import check_name
from configurator.selection.resolving.resolve import Resolved
from configurator.sizing.figures import figure, plain


def fastest_change(resolved: Resolved, candidate: Candidate) -> Change | None:
    """Its axis is the given one where the moves are that fast already."""
    if (found := shortest_cycle(resolved, candidate)) is None:
        return None
    limit = _("Limited by: %s.") % check_name(found.limit.id)
    texts = [_timing(found), limit]
    if not candidate.fails and found.cycle_s > candidate.request.duty.cycle_s * 1.001:
        texts.append(
            _(
                "This is slower than your cycle. "
                "To run your cycle, first resolve its items to confirm."
            )
        )
    if names := [check_name(check.id) for check in found.to_confirm]:
        texts.append(_("Still to confirm at any speed: %s.") % " / ".join(names))
    axis = resolved.axis
    if found.source.moves != getattr(axis.source, "moves", None):
        axis = replace(axis, source=found.source)
    return Change("fastest", " ".join(texts), axis, found.outcome, chooses_unit=True)


def _timing(found: Shortest) -> str:
    move, *further = found.source.moves
    times = {"cycle": figure(found.cycle_s), "moving": figure(found.running_s)}
    if runs_a_web(found.source):
        top = max(one.speed_m_s or 0 for one in found.source.moves)
        return _("The web can run at up to %s m/s, with the same ramp times.") % plain(top)
    if further:
        return _("%(cycle)s s, with %(moving)s s for all moves.") % times
    if speed := move.speed_rpm or move.speed_m_s:
        at = f"{plain(speed)} {'r/min' if move.speed_rpm else 'm/s'}"
        return _("%(cycle)s s, with the same travel at %(speed)s.") % {**times, "speed": at}
    moving = plain(move.move_s) if move.move_s else times["moving"]
    return _("%(cycle)s s, with %(moving)s s for the move.") % {**times, "moving": moving}
