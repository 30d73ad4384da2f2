"""Making the CFS_ names in a workbook reach the extension."""


def provide_shims(context, module, mark, source):
    """Calc calls Basic functions only in the library Standard. A module that lacks our mark is the user's."""
    libraries = context.ServiceManager.createInstanceWithContext(
        "com.sun.star.script.ApplicationScriptLibraryContainer", context
    )
    libraries.loadLibrary("Standard")
    standard = libraries.getByName("Standard")
    if not standard.hasByName(module):
        standard.insertByName(module, source)
    elif standard.getByName(module) != source and mark in standard.getByName(module):
        standard.replaceByName(module, source)


def adopt(document):
    pass
