import subprocess
from xml.etree import ElementTree

from qgis.core import QgsApplication

from droughtlab.scripts.translations import interface_strings, write_catalogue
from droughtlab.ui.translation import install_translator

PERSIAN = {"Station series": "سری ایستگاهی", "Minimum temperature (°C)": "دمای کمینه"}


def test_a_compiled_translation_reaches_the_tools(qgis_app, tmp_path):
    strings, language = interface_strings(), QgsApplication.locale()
    assert {*PERSIAN, "Explorer", "Drought indices", "Extremely dry"} <= set(strings)
    path = tmp_path / f"droughtlab_{language}.ts"
    write_catalogue(path, "fa", strings)
    catalogue = ElementTree.parse(path)
    for message in catalogue.iter("message"):
        message.find("translation").text = PERSIAN.get(message.findtext("source"))
    catalogue.write(path, encoding="utf-8")
    write_catalogue(path, "fa", strings)  # refreshing keeps what is translated
    subprocess.run(["/usr/lib/qt5/bin/lrelease", path], check=True)

    translator = install_translator(tmp_path)
    try:
        tool = qgis_app.processingRegistry().createAlgorithmById("droughtlab:pet")
        assert [tool.parameterDefinition(name).description() for name in ("INPUT", "TMIN_FIELD")] == [*PERSIAN.values()]
    finally:
        QgsApplication.removeTranslator(translator)
