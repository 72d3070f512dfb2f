"""Commands that reach beyond the open model. Each loads its code on first use."""

from PySide6.QtCore import QObject

from holgura import HolguraError
from holgura_desktop.common.text import sentence, tr
from holgura_desktop.document.document import Document
from holgura_desktop.document.storage import Storage
from holgura_desktop.run.cluster_choice import ClusterChoice
from holgura_desktop.shell.shell import Shell
from holgura_desktop.translation.core_messages import error_text


class BatchCommands(QObject):
    def __init__(
        self, shell: Shell, document: Document, storage: Storage, cluster: ClusterChoice
    ) -> None:
        super().__init__(shell)
        self._shell, self._document = shell, document
        self._storage, self._cluster = storage, cluster
        tip = tr("Solve several models, or one at several cuts")
        self.batch = shell.add_command("solve/tools", tr("Solve a &batch…"), tip, self._open_batch)
        tip = tr("Let MiniZinc and its IDE solve with Holgura")
        self.minizinc = shell.add_command(
            "solve/tools", tr("Register with &MiniZinc"), tip, self._register
        )

    def _open_batch(self) -> None:
        from holgura_desktop.batch.dialog import BatchDialog

        BatchDialog(self._shell, self._document, self._storage, self._cluster).open()

    def _register(self) -> None:
        from holgura.formats.minizinc.installation import install, user_solver_folder

        banners = self._shell.banners
        try:
            path = install(user_solver_folder())
        except HolguraError as error:
            banners.post("minizinc", sentence(error_text(error)), error=True)
        else:
            text = tr("MiniZinc now lists Holgura among its solvers. Delete {path} to undo this.")
            banners.post("minizinc", text.format(path=path))
