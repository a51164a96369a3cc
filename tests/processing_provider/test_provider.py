"""What holds for every tool."""

import pytest

from droughtlab.processing_provider.provider import tool_classes

TOOLS = {tool.tool_id: tool for tool in tool_classes()}

each_tool = pytest.mark.parametrize("tool", TOOLS, indirect=True)


@pytest.fixture
def tool(qgis_app, request):
    return qgis_app.processingRegistry().createAlgorithmById(f"droughtlab:{request.param}")


@each_tool
def test_a_tool_and_each_of_its_parameters_has_help(tool):
    assert all(len(text) > 20 for text in tool.about.sections().values())
    assert [parameter.name() for parameter in tool.parameterDefinitions() if len(parameter.help()) < 10] == []


@each_tool
def test_no_parameter_is_declared_twice(tool):
    names = [parameter.name() for parameter in tool.parameters()]
    assert len(names) == len(set(names)) == len(tool.parameterDefinitions())


@each_tool
def test_a_first_run_needs_only_the_data(tool):
    settings = [
        parameter for parameter in tool.parameterDefinitions() if parameter.type() in ("number", "string", "enum")
    ]
    required = [parameter for parameter in settings if not parameter.flags() & parameter.Flag.FlagOptional]
    assert [parameter.name() for parameter in required if parameter.defaultValue() is None] == []
