"""Distributed search, simulated: agents own variables and learn of the rest only by message.

An agent with several variables speaks for each in turn, and the messages among them are local.
The seed decides which message arrives next; two from one sender to one receiver keep their order.
"""

from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Iterator
from random import Random

from holgura.base import messages
from holgura.base.errors import HolguraError
from holgura.textbook.backtracking import Backtracking
from holgura.textbook.network import Assignment, ConstraintNetwork
from holgura.textbook.options import Options
from holgura.textbook.state import Event, Message, State, Step, Steps


def owners(network: ConstraintNetwork, options: Options) -> list[int]:
    """The agent of each variable, numbered from 1."""
    if unknown := options.owners.keys() - set(network.names):
        raise HolguraError(
            messages.Message(
                'there is no variable "{unknown}" to give to an agent', unknown=min(unknown)
            )
        )
    size = len(network.names)
    agents = min(options.agents, size) or size
    names = enumerate(network.names)
    return [options.owners.get(name, at * agents // size + 1) for at, name in names]


def synchronous_backtracking(network: ConstraintNetwork, options: Options) -> Steps:
    """Plain backtracking, with the partial assignment handed from agent to agent."""
    owner, holder = owners(network, options), None
    before = State.initial(network).step(Event.START)
    for step in Backtracking(network, options).search(State.initial(network)):
        going_back = step.event is Event.BACKTRACK and bool(step.others)
        receiver = step.others[0] if going_back else step.variable
        if going_back or step.event is Event.ASSIGN:
            if holder is not None and holder != receiver:
                kind, shown = ("go back", step) if going_back else ("go on", before)
                local = owner[holder] == owner[receiver]
                message = Message(kind, holder, receiver, shown.assignment, local)
                yield Step(Event.MESSAGE, shown.domains, shown.assignment, message=message)
            holder = receiver
        if not going_back:
            yield (before := step)


class Simulation:
    """Delivers messages until none is left, which means that every agent is content."""

    def __init__(self, network: ConstraintNetwork, options: Options, kind: type["Agent"]) -> None:
        self.network = network
        self.impossible = False
        self._owner = owners(network, options)
        self._random = Random(options.seed)
        self._channels: dict[tuple[int, int], deque[Message]] = {}
        self._agents = [kind(self, variable) for variable in network.variables]

    def send(
        self, kind: str, sender: int, receiver: int, values: Assignment, priority: int = 0
    ) -> None:
        local = self._owner[sender] == self._owner[receiver]
        message = Message(kind, sender, receiver, values, local, priority)
        self._channels.setdefault((sender, receiver), deque()).append(message)

    def step(self, event: Event, variable: int = -1, message: Message | None = None) -> Step:
        values = {agent.variable: agent.value for agent in self._agents}
        return Step(event, self.network.domains, values, variable, message=message)

    def run(self) -> Steps:
        for agent in self._agents:
            yield self.step(Event.ASSIGN, agent.variable)
            agent.announce()
        while True:
            for agent in self._agents:
                yield from agent.reconsider()
            while self._channels and not self.impossible:
                self.network.checkpoint()
                message = self._next_message()
                yield self.step(Event.MESSAGE, message=message)
                yield from self._agents[message.receiver].receive(message)
            if self.impossible:
                return
            yield (solution := self.step(Event.SOLUTION))
            # Ruling the solution out sends the agents after the next one.
            for agent in self._agents:
                agent.rule_out(solution.assignment)

    def _next_message(self) -> Message:
        channel = self._random.choice(list(self._channels))
        message = self._channels[channel].popleft()
        if not self._channels[channel]:
            del self._channels[channel]
        return message


class Agent(ABC):
    """Speaks for one variable. Its `view` is what it believes the others' values to be."""

    def __init__(self, simulation: Simulation, variable: int) -> None:
        self.simulation, self.network, self.variable = simulation, simulation.network, variable
        self.domain = self.network.domains[variable]
        self.value = self.domain[0]
        self.priority = 0
        self.view: dict[int, int] = {}
        self.priorities: dict[int, int] = {}
        self.nogoods: list[Assignment] = []
        self.listeners = set(self.network.neighbours[variable])
        self.sources = set(self.network.neighbours[variable])

    @abstractmethod
    def reconsider(self) -> Steps:
        """Looks for a value that suits the agents above this one, if the present one does not."""

    def receive(self, message: Message) -> Steps:
        if message.kind == "ok?":
            self.view.update(message.values)
            self.priorities[message.sender] = message.priority
        elif message.kind == "add link":
            self.listeners.add(message.sender)
            self.tell(message.sender)
        else:
            self.rule_out(message.values)
        yield from self.reconsider()

    def rule_out(self, nogood: Assignment) -> None:
        if nogood not in self.nogoods:
            self.nogoods.append(nogood)
        for stranger in sorted(nogood.keys() - self.sources - {self.variable}):
            self.sources.add(stranger)
            self.simulation.send("add link", self.variable, stranger, {})

    def tell(self, listener: int) -> None:
        values = {self.variable: self.value}
        self.simulation.send("ok?", self.variable, listener, values, self.priority)

    def announce(self) -> None:
        for listener in sorted(self.listeners):
            self.tell(listener)

    def take(self, value: int) -> Step:
        self.value = value
        self.announce()
        return self.simulation.step(Event.ASSIGN, self.variable)

    def yields_to(self, other: int) -> bool:
        return (self.priorities.get(other, 0), -other) > (self.priority, -self.variable)

    def clashes(self, value: int) -> Iterator[set[int]]:
        """For each rule or nogood that the value breaks, the other variables in it."""
        values = {**self.view, self.variable: value}
        for rule in self.network.rules_ready(self.variable, self.view):
            if not self.network.allows(rule, values):
                yield set(rule.scope) - {self.variable}
        for nogood in self.nogoods:
            if nogood.items() <= values.items():
                yield nogood.keys() - {self.variable}

    def objection(self, value: int) -> set[int] | None:
        """The smallest clash with higher agents only, which is therefore this agent's to mend."""
        binding = (each for each in self.clashes(value) if all(map(self.yields_to, each)))
        return min(binding, key=len, default=None)

    def options(self) -> tuple[list[int], Assignment]:
        """The values without objection, and the part of the view that rules out the rest."""
        objections = {value: self.objection(value) for value in self.domain}
        blamed = {other for each in objections.values() for other in each or ()}
        free = [value for value, each in objections.items() if each is None]
        return free, {other: self.view[other] for other in sorted(blamed)}


class BacktrackingAgent(Agent):
    """Asynchronous backtracking: ranks are fixed, and a dead end goes up as a nogood."""

    def __init__(self, simulation: Simulation, variable: int) -> None:
        super().__init__(simulation, variable)
        self.listeners = {other for other in self.listeners if other > variable}

    def rule_out(self, nogood: Assignment) -> None:
        if max(nogood) == self.variable:
            super().rule_out(nogood)

    def receive(self, message: Message) -> Steps:
        before = self.value
        yield from super().receive(message)
        if message.kind == "nogood" and self.value == before:
            # The sender has dropped this value from its view, expecting it to change.
            self.tell(message.sender)

    def reconsider(self) -> Steps:
        while not self.simulation.impossible and self.objection(self.value) is not None:
            free, nogood = self.options()
            if free:
                yield self.take(free[0])
                return
            yield self.simulation.step(Event.CONFLICT, self.variable)
            if nogood:
                self.simulation.send("nogood", self.variable, max(nogood), nogood)
                del self.view[max(nogood)]
            else:
                self.simulation.impossible = True


class WeakCommitmentAgent(Agent):
    """At a dead end it rises above its neighbours, so a bad early choice is soon given up."""

    def __init__(self, simulation: Simulation, variable: int) -> None:
        super().__init__(simulation, variable)
        self._sent: list[Assignment] = []

    def reconsider(self) -> Steps:
        if self.simulation.impossible or self.objection(self.value) is None:
            return
        free, nogood = self.options()
        if not free:
            if nogood in self._sent:
                return
            yield self.simulation.step(Event.CONFLICT, self.variable)
            if not nogood:
                self.simulation.impossible = True
                return
            self._sent.append(nogood)
            for other in nogood:
                self.simulation.send("nogood", self.variable, other, nogood)
            self.priority = 1 + max(self.priorities.values())
            free, _ = self.options()
        yield self.take(min(free, key=lambda value: sum(1 for _ in self.clashes(value))))


def asynchronous_backtracking(network: ConstraintNetwork, options: Options) -> Steps:
    return Simulation(network, options, BacktrackingAgent).run()


def weak_commitment(network: ConstraintNetwork, options: Options) -> Steps:
    return Simulation(network, options, WeakCommitmentAgent).run()
