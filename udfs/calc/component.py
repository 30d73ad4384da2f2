"""The extension's two UNO services. All of this folder runs in LibreOffice's own Python, 3.7 or later."""

import json
import os

import uno
import unohelper
from com.sun.star.task import XJob
from xlcfs_cells import from_calc, to_calc
from xlcfs_client import NoAnswer, Worker
from xlcfs_documents import bring_to_life, provide_shims, set_wrappers_aside

_FOLDER = os.path.dirname(uno.fileUrlToSystemPath(__file__) if __file__.startswith("file:") else __file__)
with open(os.path.join(_FOLDER, "xlcfs.json"), encoding="utf-8") as _file:
    SETTINGS = json.load(_file)
WORKER = Worker(SETTINGS["command"], SETTINGS["seconds"])


class Call(unohelper.Base, XJob):
    """What the Basic shims call. XJob is borrowed, since an interface of our own would need a compiled type library."""

    def __init__(self, context):
        pass

    def execute(self, request):
        name, (count, given) = request[0].Name, request[0].Value
        arguments = [from_calc(argument) for argument in given[: int(count)]]
        try:
            return to_calc(WORKER.call(name, arguments))
        except NoAnswer:
            asked = arguments[SETTINGS["result_positions"][name] :][:1]
            is_status = asked and str(asked[0]).strip().lower() == "status"
            return SETTINGS["no_answer"] if is_status else to_calc({"error": "#N/A"})


class Events(unohelper.Base, XJob):
    """Runs on the events that Jobs.xcu lists."""

    def __init__(self, context):
        self.context = context

    def execute(self, arguments):
        event = {item.Name: item.Value for group in arguments if group.Name == "Environment" for item in group.Value}
        name, document = event.get("EventName"), event.get("Model")
        opened = name in ("OnLoadFinished", "OnCreate")  # the second is for a document made from a template
        if opened or name == "OnStartApp":
            provide_shims(self.context, SETTINGS["module"], SETTINGS["mark"], SETTINGS["basic"])
        if document and document.supportsService("com.sun.star.sheet.SpreadsheetDocument"):
            set_wrappers_aside(document, name not in ("OnSave", "OnSaveAs", "OnCopyTo"))
            if opened:
                bring_to_life(document)


g_ImplementationHelper = unohelper.ImplementationHelper()
g_ImplementationHelper.addImplementation(Call, "org.xlcfs.calc.Call", ("org.xlcfs.calc.Call",))
g_ImplementationHelper.addImplementation(Events, "org.xlcfs.calc.Events", ("com.sun.star.task.Job",))
