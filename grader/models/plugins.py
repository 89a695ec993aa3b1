"""The plugin contract, and the loading of installed plugins."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path

import pluggy

from grader.errors import InputError, suggest
from grader.models.model import Model, Physics, physics_of

GROUP = "turbograder"
hookimpl = pluggy.HookimplMarker(GROUP)
_hookspec = pluggy.HookspecMarker(GROUP)


class _Hooks:
    @_hookspec
    def models(self) -> Iterable[Model]:  # type: ignore[empty-body]
        """The plugin's models."""

    @_hookspec
    def problem_folder(self) -> Path:  # type: ignore[empty-body]
        """A folder of problem files. Each gets the id PLUGIN/NAME."""


@dataclass(frozen=True)
class Plugins:
    """`owners` gives each model's plugin; `failures` says why a plugin was left out."""

    models: dict[str, Model] = field(default_factory=dict)
    owners: dict[str, str] = field(default_factory=dict)
    folders: dict[str, Path] = field(default_factory=dict)
    failures: dict[str, str] = field(default_factory=dict)

    def physics(self, model: str) -> Physics:
        if model not in self.models:
            failure = self.failures.get(model.partition(".")[0])
            raise InputError(failure or f'there is no model "{model}". {suggest(model, self.models)}')
        return physics_of(self.models[model])


def load_plugins(inline: Mapping[str, object] | None = None) -> Plugins:
    """The installed plugins, and any `inline` ones. One that fails is named and the rest keep working."""
    from importlib.metadata import entry_points

    inline = inline or {}
    points = {point.name: point for point in entry_points(group=GROUP)}
    plugins = Plugins()
    for name in sorted({*points, *inline}):
        try:
            _load(name, inline[name] if name in inline else points[name].load(), plugins)
        except (Exception, SystemExit) as error:
            plugins.failures[name] = f"the plugin {name} failed to load: {type(error).__name__}: {error}"
    return plugins


def _load(name: str, plugin: object, plugins: Plugins) -> None:
    # A manager of its own, because pluggy stops a hook call at the first plugin that raises.
    manager = pluggy.PluginManager(GROUP)
    manager.add_hookspecs(_Hooks)
    manager.register(plugin, name)
    manager.check_pending()
    models = {model.name: model for result in manager.hook.models() for model in result}
    folders = [Path(folder) for folder in manager.hook.problem_folder()]
    for taken in models.keys() & plugins.models.keys():
        raise ValueError(f"the model {taken} already comes from the plugin {plugins.owners[taken]}")
    plugins.models.update(models)
    plugins.owners.update(dict.fromkeys(models, name))
    plugins.folders.update((name, folder) for folder in folders)
