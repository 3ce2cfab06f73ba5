"""Prints, as JSON, what GDAL reads from each file, and whether its CRS is the given one."""

import json
import sys

from osgeo import gdal, ogr, osr


def value(feature: ogr.Feature, index: int) -> object:
    if not feature.IsFieldSetAndNotNull(index):
        return None
    kind = feature.GetFieldType(index)
    if kind in (ogr.OFTInteger, ogr.OFTInteger64):
        return str(feature.GetFieldAsInteger64(index))
    if kind == ogr.OFTReal:
        return repr(feature.GetFieldAsDouble(index))
    return feature.GetFieldAsString(index)


def same_crs(layer: ogr.Layer, name: str) -> bool:
    crs = layer.GetSpatialRef()
    if crs is None:
        return False
    expected = osr.SpatialReference()
    expected.SetFromUserInput(name)
    options = [
        "IGNORE_DATA_AXIS_TO_SRS_AXIS_MAPPING=YES",
        "CRITERION=EQUIVALENT_EXCEPT_AXIS_ORDER_GEOGCRS",
    ]
    return bool(crs.IsSame(expected, options))


def view(path: str, crs: str) -> object:
    options = ["KEEP_GEOM_COLUMNS=NO", "EMPTY_STRING_AS_NULL=YES"]
    source = gdal.OpenEx(path, open_options=options if path.endswith(".csv") else [])
    layer = source.GetLayer(0)
    rows = []
    for feature in layer:
        geometry = feature.GetGeometryRef()
        rows.append(
            {
                "id": str(feature.GetFID()),
                "wkb": None if geometry is None else geometry.ExportToIsoWkb().hex(),
                "values": [value(feature, i) for i in range(feature.GetFieldCount())],
            }
        )
    return {
        "names": [field.GetName() for field in layer.schema],
        "types": [field.GetTypeName() for field in layer.schema],
        "sameCrs": same_crs(layer, crs),
        "rows": rows,
    }


if __name__ == "__main__":
    gdal.UseExceptions()
    json.dump([view(path, sys.argv[1]) for path in sys.argv[2:]], sys.stdout)
