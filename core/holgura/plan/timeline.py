"""The plan's time, for locking the past."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from holgura.model.plan import Plan, PlanValue
from holgura.plan.axes import Axis, Layout
from holgura.plan.draft import Draft
from holgura.plan.presentation import Presentation
from holgura.plan.sheets import Heading
from holgura.plan.views.gantt import Gantt


class Timeline:
    """`axis` is None if the plan has no time. Time is an array's subscript, or else its value."""

    def __init__(self, presentation: Presentation) -> None:
        self._words = words = presentation.words
        gantt = next((view for view in presentation.views if isinstance(view, Gantt)), None)
        starts = {words.spots[head][0] for head in gantt.schedule.lengths} if gantt else set()
        self._timed: dict[Layout, int] = {}
        for layout in presentation.layouts:
            if layout in starts or (layout.across is None and layout.choice.is_time):
                self._timed[layout] = len(layout.axes)
            elif layout.across is not None and layout.axes[layout.across].is_time:
                self._timed[layout] = layout.across
        axes = (self._axis_of(layout) for layout in self._timed)
        self.axis = next((axis for axis in axes if axis.values), None)

    def _axis_of(self, layout: Layout) -> Axis:
        return [*layout.axes, layout.choice][self._timed[layout]]

    @property
    def moments(self) -> Sequence[PlanValue]:
        idle = {layout.idle for layout in self._timed if self._axis_of(layout) is layout.choice}
        return [each for each in self.axis.values if each not in idle] if self.axis else []

    def names(self) -> list[str]:
        axis = self.axis
        return [self._words.phrase(axis, each) for each in self.moments] if axis else []

    def position_of(self, heading: Heading) -> int | None:
        """Among the `moments`, of a column that stands for one."""
        key, value = heading.subject or ("", None)
        is_own = self.axis is not None and key == self.axis.key and value in self.moments
        return self.moments.index(value) if is_own else None

    def today(self) -> int:
        """The position of the first time that is not past, or 0 if the plan has no such dates."""
        days, today = self.axis.days if self.axis else {}, date.today()
        return next(
            (at for at, each in enumerate(self.moments) if days.get(each, today) >= today), 0
        )

    def lock_before(self, draft: Draft, position: int) -> Plan:
        """Locks what lies before this one of the `moments`, and lets nothing else move there."""
        past, plan = set(self.moments[:position]), draft.plan
        cells, bounds = [], dict(plan.not_before)
        for layout, at in self._timed.items():
            for subscripts, head in layout.heads.items():
                key = draft.cells.keys[head]
                if head in draft.values and (*subscripts, draft.values[head])[at] in past:
                    cells.append(key)
                if at == len(layout.axes) and position < len(self.moments):
                    bounds[key[0]] = self.moments[position]
        return replace(plan.with_locks(cells), not_before=bounds)
