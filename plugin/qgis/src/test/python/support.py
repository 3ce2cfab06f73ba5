"""Small layers, and runs that keep what was said."""

from contextlib import suppress
from pathlib import Path

from qgis.core import QgsFeature, QgsGeometry, QgsProcessingFeedback, QgsVectorLayer

BOWTIE = "POLYGON ((0 0, 4 4, 4 0, 0 4, 0 0))"


def box(x0, y0, x1, y1):
    return f"POLYGON (({x0} {y0}, {x1} {y0}, {x1} {y1}, {x0} {y1}, {x0} {y0}))"


def feature(layer, wkt, *values):
    made = QgsFeature(layer.fields())
    made.setGeometry(QgsGeometry.fromWkt(wkt) if wkt else QgsGeometry())
    made.setAttributes(list(values))
    return made


def layer(name, fields, *rows, kind="Polygon", crs="EPSG:32614"):
    """A memory layer. A row is WKT and then values."""
    uri = f"{kind}?crs={crs}" + "".join(f"&field={each}" for each in fields.split())
    made = QgsVectorLayer(uri, name, "memory")
    assert made.dataProvider().addFeatures([feature(made, *row) for row in rows])[0]
    return made


def rows(result):
    """Each feature's area and then its values."""
    return [(each.geometry().area(), *each.attributes()) for each in result.getFeatures()]


def engines(folder):
    """The ids of the Java processes that run an engine from under this folder."""
    found = []
    for path in Path("/proc").glob("[0-9]*/cmdline"):
        with suppress(OSError):
            program, *arguments = path.read_bytes().decode(errors="replace").split("\0")
            if program.endswith("java") and any(each.startswith(str(folder)) for each in arguments):
                found.append(int(path.parent.name))
    return found


class Log(QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.info = []
        self.warnings = []
        self.percents = []
        self.progressChanged.connect(self.percents.append)

    def pushInfo(self, text):
        self.info.append(text)

    def pushWarning(self, text):
        self.warnings.append(text)

    def reportError(self, text, fatalError=False):
        # For pytest to show: a model's exception does not say what its step said.
        print(text)


def run(name, log=None, **parameters):
    import processing

    return processing.run(
        f"exactoverlay:{name}", {"OUTPUT": "memory:", **parameters}, feedback=log or Log()
    )
