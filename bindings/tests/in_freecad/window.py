import os
import time

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

PATH = os.path.join(os.environ["HOME"], "window.FCStd")
window = FreeCADGui.getMainWindow()
window.showNormal()
window.setGeometry(0, 0, 1440, 900)


def wait(seconds=0.7):
    end = time.monotonic() + seconds
    while time.monotonic() < end:
        QtGui.QApplication.processEvents()
        QtGui.QApplication.sendPostedEvents(None, QtCore.QEvent.DeferredDelete)
        time.sleep(0.01)


def screenshot(name):
    wait(1.5)
    release = ".".join(FreeCAD.Version()[:2])
    picture = QtGui.QApplication.primaryScreen().grabWindow(0)
    assert picture.save(os.path.join(os.environ["PICTURES"], f"freecad-{release}-{name}.png"))


def drawn_share():
    """How much of the 3D view is not its background."""
    path = os.path.join(os.environ["HOME"], "view.png")
    view = FreeCADGui.ActiveDocument.ActiveView
    view.fitAll()
    wait()
    view.saveImage(path, 80, 80, "White")
    image = QtGui.QImage(path)
    return sum(image.pixelColor(x, y).lightness() < 245 for x in range(80) for y in range(80)) / 6400


def tidy_panels():
    for dock in window.findChildren(QtGui.QDockWidget):
        if dock.objectName() in ("Combo View", "Model"):
            window.resizeDocks([dock], [430], QtCore.Qt.Horizontal)
        elif dock.objectName() in ("Report view", "Python console"):
            dock.hide()
    wait()
    window.setGeometry(0, 0, 1440, 900)


def select(obj):
    FreeCADGui.Selection.clearSelection()
    FreeCADGui.Selection.addSelection(obj)


def commands():
    FreeCADGui.activateWorkbench("GearcutWorkbench")
    (toolbar,) = [bar for bar in window.findChildren(QtGui.QToolBar) if bar.windowTitle() == "Gears"]
    assert len(toolbar.actions()) > 12 and not any(action.icon().isNull() for action in toolbar.actions())
    for action in toolbar.actions():
        document = FreeCAD.newDocument()
        wait(0.3)
        FreeCADGui.runCommand(action.objectName())
        assert all(obj.isValid() for obj in document.Objects) and drawn_share() > 0.03, action.text()
        document.undo()
        assert not document.Objects, action.text()
        FreeCAD.closeDocument(document.Name)

    FreeCADGui.runCommand("Gearcut_Helical")
    document = FreeCAD.ActiveDocument
    gear = document.Objects[0]
    gear.Teeth = 13
    document.recompute()
    select(gear)
    tidy_panels()
    FreeCADGui.runCommand("Gearcut_Advice")
    screenshot("cures")
    buttons = [button for button in window.findChildren(QtGui.QPushButton) if button.text() == "Apply"]
    buttons[0].click()
    wait()
    assert gear.ProfileShift > 0 and gear.Warnings == []
    FreeCADGui.Control.closeDialog()
    FreeCAD.closeDocument(document.Name)

    from freecad.gearcut import open_design

    document = FreeCAD.newDocument("Gearbox")
    open_design(document, os.path.join(os.environ["ROOT"], "examples/nema17-gearbox.toml"))
    FreeCADGui.ActiveDocument.ActiveView.viewIsometric()
    wait()
    assert drawn_share() > 0.1
    select(document.sun)
    tidy_panels()
    screenshot("design")
    document.saveAs(PATH)


def without_the_workbench():
    assert "GearcutWorkbench" not in FreeCADGui.listWorkbenches()
    FreeCAD.openDocument(PATH)
    wait()
    assert drawn_share() > 0.1
