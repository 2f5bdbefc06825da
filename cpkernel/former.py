"""Former module paths, which old programs import and old pickles name."""

import importlib
import sys
from importlib.machinery import ModuleSpec
from types import ModuleType

# Where the contents of a module or a folder are now: several places if it was split, and none for
# a folder whose modules all have their own rows.
MOVED = {
    "scheduling.calendars": "",
    "search.automatic": "",
    "cpkernel.all_different": "cpkernel.modelling.all_different",
    "cpkernel.constraint": "cpkernel.loading.constraint",
    "cpkernel.domains": "cpkernel.user.domains",
    "cpkernel.engine.dice": "cpkernel.engine.random",
    "cpkernel.loader": "cpkernel.loading.loader",
    "cpkernel.model": "cpkernel.modelling.model",
    "cpkernel.reversible": "cpkernel.user.reversible",
    "cpkernel.solution": "cpkernel.modelling.solution",
    "cpkernel.source": "cpkernel.modelling.source",
    "cpkernel.store": "cpkernel.modelling.store",
    "scheduling.activity": "scheduling.activities.activity scheduling.activities.timed",
    "scheduling.alternative": "scheduling.activities.alternative",
    "scheduling.amounts": "scheduling.time.amounts",
    "scheduling.batch": "scheduling.resources.batch",
    "scheduling.batch.pairs": "scheduling.resources.batch.pair_flags",
    "scheduling.calendars.calendar": "scheduling.time.calendar",
    "scheduling.calendars.clock": "scheduling.filtering.clock",
    "scheduling.calendars.constraints": "scheduling.activities.on_calendar",
    "scheduling.calendars.fit": "scheduling.filtering.fit",
    "scheduling.calendars.open_time": "scheduling.activities.open_time",
    "scheduling.calendars.pausable": "scheduling.preemptive.pausable",
    "scheduling.calendars.reading": "scheduling.filtering.reading",
    "scheduling.constraint": "scheduling.activities.constraint",
    "scheduling.cumulative": "scheduling.resources.cumulative",
    "scheduling.cumulative.pairs": "scheduling.resources.cumulative.incompatible",
    "scheduling.energy": "scheduling.resources.energy",
    "scheduling.fallback": "scheduling.activities.fallback",
    "scheduling.freezing": "scheduling.preemptive.freezing",
    "scheduling.interval": "scheduling.filtering.interval",
    "scheduling.makespan": "scheduling.objectives.makespan",
    "scheduling.orders": "scheduling.resources.orders",
    "scheduling.pairs": "scheduling.filtering.order_flags",
    "scheduling.patience": "scheduling.filtering.round_limit",
    "scheduling.precedence": "scheduling.activities.precedence",
    "scheduling.preemptive.edge_finding": "scheduling.resources.unary.mixed_edge_finding",
    "scheduling.preemptive.end_order": "scheduling.resources.unary.end_order",
    "scheduling.preemptive.relaxation": "scheduling.resources.preemption",
    "scheduling.preemptive.unary": "scheduling.resources.unary.sharing",
    "scheduling.preemptive.windows": "scheduling.resources.unary.windows",
    "scheduling.resource": "scheduling.resources.resource",
    "scheduling.rule": "scheduling.filtering.rule",
    "scheduling.selection": "scheduling.filtering.selection",
    "scheduling.sequenced": "scheduling.resources.sequenced",
    "scheduling.setups": "scheduling.time.setups",
    "scheduling.span": "scheduling.activities.span",
    "scheduling.staircase": "scheduling.filtering.staircase",
    "scheduling.state": "scheduling.resources.state",
    "scheduling.steps": "scheduling.time.steps",
    "scheduling.stock": "scheduling.resources.stock",
    "scheduling.tasks": "scheduling.filtering.tasks",
    "scheduling.timeline": "scheduling.time.timeline",
    "scheduling.times": "scheduling.time.times",
    "scheduling.unary": "scheduling.resources.unary",
    "scheduling.unary.changeovers": "scheduling.filtering.changeovers",
    "scheduling.unary.tally": "scheduling.resources.unary.total_setup",
    "scheduling.views": "scheduling.filtering.views",
    "scheduling.window": "scheduling.activities.window",
    "search.arguments": "search.runtime.arguments",
    "search.automatic.branching": "search.learning.branching",
    "search.automatic.driver": "search.portfolio.driver",
    "search.automatic.learner": "search.learning.learner",
    "search.automatic.lessons": "search.learning.shared_clauses",
    "search.automatic.loads": "search.learning.loads",
    "search.automatic.outcomes": "search.learning.outcomes",
    "search.automatic.portfolio": "search.portfolio.portfolio",
    "search.automatic.prover": "search.learning.prover",
    "search.automatic.strategy": "search.runtime.strategy",
    "search.automatic.styles": "search.learning.styles",
    "search.conflict": "search.infeasibility",
    "search.initial": "search.learning.initial",
    "search.log": "search.runtime.log",
    "search.neighbourhood": "search.heuristics.neighbourhood",
    "search.parallel": "search.runtime.workers",
    "search.result": "search.runtime.result",
    "search.run": "search.runtime.run search.runtime.limits",
    "search.shaver": "search.bounds.shaver",
    "search.shaving": "search.bounds.shaving",
}
RENAMED = {
    "Change": "LevelChange",
    "Reading": "ClockReading",
    "_End": "FixedEnd",
    "Dice": "Random",
    "Lessons": "SharedClauses",
    "Patience": "RoundLimit",
    "Tally": "SetupBounds",
}


def present_paths(path: str) -> list[str] | None:
    """Where to look for what a former module held; None if the path is not a former one."""
    if path in MOVED:
        return MOVED[path].split()
    folder, _, module = path.rpartition(".")
    if MOVED.get(folder):
        return [f"{MOVED[folder]}.{module}"]
    return None


class FormerModules:
    """An importer of stand-ins, which look their attributes up in the present modules."""

    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        paths = present_paths(name)
        if paths is None:
            return None
        modules = [importlib.import_module(each) for each in paths]
        return ModuleSpec(name, self, loader_state=modules, is_package=True)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> ModuleType:
        return _StandIn(spec.name)

    def exec_module(self, module: ModuleType) -> None:
        pass


class _StandIn(ModuleType):
    def __getattr__(self, name: str) -> object:
        modules = self.__spec__.loader_state if self.__spec__ else ()
        if name == "__all__":
            return [each for module in modules for each in vars(module) if each[0] != "_"]
        if not name.startswith("__"):
            for module in modules:
                for each in (name, RENAMED.get(name, name)):
                    if hasattr(module, each):
                        return getattr(module, each)
        raise AttributeError(f"module {self.__name__!r} has no attribute {name!r}")


def install() -> None:
    """It goes first, as compiled files that an older build left behind must not be found."""
    sys.meta_path.insert(0, FormerModules())
