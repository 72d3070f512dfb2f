"""Gantt charts: a bar for each task, by task or by the resource that it occupies."""

from collections.abc import Sequence
from itertools import count

from holgura.base.messages import Message
from holgura.plan.absences import Absence, absence_from_tasks
from holgura.plan.draft import Changes, Draft
from holgura.plan.marks import Marks
from holgura.plan.sheets import COLOURS, Bar, Box, Heading, Sheet
from holgura.plan.tasks import Resource, Schedule
from holgura.plan.views.view import View
from holgura.plan.words import MONTHS, Words

_MOST_STEPS = 64
# So that a task can be dragged past the present end.
_SPARE_STEPS = 2


class Gantt(View):
    """A row for each task. With `for_each`, the tasks of each resource have a page."""

    def __init__(self, words: Words, schedule: Schedule, for_each: bool = False) -> None:
        super().__init__(words)
        self.schedule = schedule
        self.key, self.title = "gantt", words.say(Message("Gantt chart"))
        self._axis = words.spots[next(iter(schedule.lengths))][0].choice
        self.names = [self._name(at, each) for at, each in enumerate(schedule.resources)]
        self.uses: dict[int, list[int]] = {head: [] for head in schedule.lengths}
        for at, resource in enumerate(schedule.resources):
            for head in resource.heads:
                self.uses[head].append(at)
        if for_each:
            self.key, self.title = "gantt:each", words.say(Message("A page for each resource"))
            self.pages = self.names

    def _name(self, at: int, resource: Resource) -> str:
        words = self._words
        if (constraint := resource.constraint) is not None:
            return words.subject(constraint) or words.rule(constraint.source)
        spots = [words.spots[head] for head in resource.heads]
        for place, axis in enumerate(spots[0][0].axes if len({s[0] for s in spots}) == 1 else ()):
            values = {subscripts[place] for _, subscripts in spots}
            if len(values) == 1:
                return words.phrase(axis, values.pop())
            for column in axis.columns.values():
                shared, *others = set(map(column.get, values))
                if isinstance(shared, str) and not others:
                    return shared
        return words.say(Message("Resource {n}", n=at + 1))

    def times(self, draft: Draft) -> tuple[dict[int, int], dict[int, int]]:
        """The starts and the ends of the tasks that are planned."""
        starts = {head: draft.codes[head] for head in self.schedule.lengths if head in draft.values}
        return starts, {
            h: start + self.schedule.length(h, draft.codes) for h, start in starts.items()
        }

    def _scale(self, starts: dict[int, int], ends: dict[int, int]) -> range:
        """The times at which the narrow columns begin."""
        first, last = min(starts.values(), default=0), max(ends.values(), default=1)
        days = list(self._axis.days.values())
        unit = days.count(days[0]) if days else 1
        sizes = (unit * size * 10**power for power in count() for size in (1, 2, 5))
        step = next(size for size in sizes if last - first <= size * _MOST_STEPS)
        first = 0 if 0 <= first <= step * _SPARE_STEPS else first // step * step
        return range(first, last + step * _SPARE_STEPS, step)

    def _steps(self, scale: range) -> list[Heading]:
        headings, month = [], 0
        for at, time in enumerate(scale):
            if day := self._axis.days.get(time):
                note = self._words.say(MONTHS[day.month - 1]) * (day.month != month)
                month, is_odd_week = day.month, (day.toordinal() - 1) // 7 % 2 == 1
                headings.append(
                    Heading(str(day.day), note, day=day, shaded=is_odd_week, narrow=True)
                )
            else:
                note = self._words.label(self._axis, time) * (at % 5 == 0 and not self._axis.days)
                headings.append(Heading("", note, shaded=at // 5 % 2 == 1, narrow=True))
        subjects = ((self._axis.key, time) for time in scale)
        return [each._replace(subject=own) for each, own in zip(headings, subjects, strict=True)]

    def _bar(self, marks: Marks, row: int, head: int, span: Sequence[int], scale: range) -> Bar:
        start, end = ((time - scale.start) / scale.step for time in span)
        colour = self.uses[head][0] if self.uses[head] else len(COLOURS) - 1
        return Bar(row, start, end, "", head, colour, mark=marks.of_cell(head))

    def _time_box(self, head: int, time: int | None) -> Box:
        text = "" if time is None else self._words.label(self._words.spots[head][0].choice, time)
        return Box(text, is_number=text.lstrip("-").isdigit())

    def sheet(self, marks: Marks, page: int = 0) -> Sheet:
        words, schedule, say = self._words, self.schedule, self._words.say
        starts, ends = self.times(marks.draft)
        scale, critical = self._scale(starts, ends), schedule.critical(starts, ends)
        heads = list(schedule.lengths)
        if self.pages:
            heads = sorted(schedule.resources[page].heads, key=lambda head: starts.get(head, 0))
        titles = [Message("Start"), Message("Finish"), Message("Uses")]
        columns = [Heading(say(title)) for title in titles[: 2 + bool(self.names)]]
        rows, boxes, bars = [], [], []
        for row, head in enumerate(heads):
            rows.append(Heading(words.cell(head, bare=True), subject=("task", head)))
            start = self._time_box(head, starts.get(head))
            # On a calendar a task finishes on its last day, and not on the morning after.
            last = max(starts[head], ends[head] - bool(self._axis.days)) if head in starts else None
            if last is not None and (day := self._axis.days.get(last)):
                finish = Box(words.day(day))
            else:
                finish = self._time_box(head, last)
            uses = Box(", ".join(self.names[at] for at in self.uses[head]))
            line = [start._replace(head=head, place=head, mark=marks.of_cell(head)), finish, uses]
            boxes.append([*line[: len(columns)], *[Box()] * len(scale)])
            if head in starts:
                bar = self._bar(marks, row, head, (starts[head], ends[head]), scale)
                bars.append(bar._replace(critical=head in critical))
        at = {bar.head: index for index, bar in enumerate(bars)}
        arrows = [
            (at[a], at[b]) for a, b, lag in schedule.links if a in at and b in at and lag >= 0
        ]
        legend = list(enumerate(self.names)) if len(self.names) < len(COLOURS) else []
        title = self.pages[page] if self.pages else self.title
        columns += self._steps(scale)
        return Sheet(title, "", rows, columns, boxes, legend, bars, arrows, step=scale.step)

    def moved(self, draft: Draft, head: int, steps: float, sheet: Sheet) -> Changes:
        """A bar dragged by so many narrow columns, as far as its task may go."""
        domain = draft.problem.variables[head].domain.codes
        wanted = draft.codes[head] + round(steps * sheet.step)
        nearest = (min(max(wanted, low), high) for low, high in domain.pairs)
        return {head: min(nearest, key=lambda time: abs(time - wanted))}

    def absence(self, draft: Draft, heading: Heading | None, page: int = 0) -> Absence | None:
        kind, which = heading.subject if heading and heading.subject else ("page", page)
        if kind not in ("task", "page" if self.pages else "resource") or not isinstance(which, int):
            return None
        at = next(iter(self.uses[which]), None) if kind == "task" else which
        heads = [which] if at is None else self.schedule.resources[at].heads
        who = self._words.cell(which, bare=True) if at is None else self.names[at]
        lengths = {head: self.schedule.length(head, draft.codes) for head in heads}
        if days := self._axis.days:
            firsts = {day: time for time, day in reversed(list(days.items()))}
            starts = sorted(time for time in firsts.values() if isinstance(time, int))
            return absence_from_tasks(self._words, who, lengths, starts, len(days))
        scale = self._scale(*self.times(draft))
        return absence_from_tasks(self._words, who, lengths, scale, scale[-1] + scale.step)


class ResourceGantt(Gantt):
    """A row for each resource, and more where its tasks overlap."""

    def __init__(self, words: Words, schedule: Schedule) -> None:
        super().__init__(words, schedule)
        self.key, self.title = "gantt:resources", words.say(Message("Gantt chart by resource"))

    def sheet(self, marks: Marks, page: int = 0) -> Sheet:
        starts, ends = self.times(marks.draft)
        scale, critical = self._scale(starts, ends), self.schedule.critical(starts, ends)
        rows: list[Heading] = []
        bars = []
        for at, resource in enumerate(self.schedule.resources):
            free_from: list[int] = []
            for head in sorted(filter(starts.__contains__, resource.heads), key=starts.__getitem__):
                line = next((n for n, time in enumerate(free_from) if time <= starts[head]), None)
                line = len(free_from) if line is None else line
                free_from[line : line + 1] = [ends[head]]
                bar = self._bar(marks, len(rows) + line, head, (starts[head], ends[head]), scale)
                text = self._words.cell(head, bare=True).removesuffix(f", {self.names[at]}")
                bars.append(bar._replace(text=text, colour=at, critical=head in critical))
            heading = Heading(self.names[at], subject=("resource", at))
            rows += [heading._replace(continues=line > 0) for line in range(len(free_from) or 1)]
        boxes = [[Box()] * len(scale) for _ in rows]
        return Sheet(self.title, "", rows, self._steps(scale), boxes, bars=bars, step=scale.step)
