"""The `regionaldroughtrisk` tool: the main job in one run."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...ui.styles import Ramp
from ..framework import common
from ..framework import parameters as p
from ..framework.tool import Help, Tool
from ..regionalisation import steps as regional_steps
from ..simulation import steps as simulation_steps
from . import refits, steps

if TYPE_CHECKING:
    from ..framework.job import Job


class RegionalDroughtRisk(Tool):
    tool_id = "regionaldroughtrisk"
    title = "Regional drought risk (from gauges to maps)"
    about = Help(
        purpose="Says how severe, long and wide a 10-, 50- or 200-year drought is in a region, and where. It fits a "
        "regional model to the gauges, simulates many years of rain, and counts the droughts in them.",
        needs="Monthly precipitation at a network of gauges, ideally 30 years or more; gaps are fine. A region and an "
        "elevation model are optional. A change in precipitation is judged against today's thresholds.",
        reading="Start with the report, which compares the simulation with the record and says what to distrust. The "
        "curves are for the region as a whole, with 90% bands that allow for the short record; the maps are for each "
        "cell alone. The numbers are those of regionalise, simulate, droughtevents, safcurves (given the model) and "
        "riskmaps with the same seed.",
        source=f"{steps.RUN_THEORY} Bands by the block bootstrap (Künsch 1989).",
    )
    packages = ("gstools", "rasterio")

    def parameters(self) -> list[p.Parameter]:
        return [
            *regional_steps.parameters(),
            *simulation_steps.parameters(),
            *steps.definition_parameters(),
            steps.class_limits(),
            steps.return_periods(),
            *steps.curve_parameters("CURVE_METHOD"),
            refits.count_parameter(),
            common.scheduler(),
            regional_steps.model_output(),
            *steps.event_outputs(area_by_default=False),
            *steps.curve_outputs(),
            *steps.map_outputs(),
            p.raster_output(
                "SIMULATION",
                "Simulated precipitation",
                "The grid series itself, in mm. It takes 48 bytes for each cell and year, and the results do not "
                "need it.",
                by_default=False,
            ),
            common.report(),
        ]

    def execute(self, job: Job) -> None:
        from ...algorithms.drought import analyse_droughts
        from ...algorithms.drought.levels import checked_periods, require_years
        from ...algorithms.regional import history
        from ...ui.reports.regional_risk import risk_report

        definition, periods = steps.read_definition(job, "rain"), checked_periods(job.numbers("RETURN_PERIODS"))
        refits.read_count(job)  # a bad setting is refused before the long steps
        require_years(job.integer("YEARS"))
        executor = job.executor()

        model = regional_steps.fit_model(job, 0, 0.2)
        simulation = simulation_steps.simulation_of(job, model, 0.2, 0.25)
        fidelity = simulation_steps.fidelity_of(job, simulation, 0.25, 0.3)
        today = simulation.unchanged()
        found = analyse_droughts(
            simulation,
            definition,
            reference=None if today is simulation or definition.threshold_by == "fixed" else today,
            history=history(model),
            return_periods=periods,
            curves=steps.read_curve_settings(job, "CURVE_METHOD"),
            maps=True,
            executor=executor,
            progress=job.stage("Simulating rain and finding its droughts", 0.3, 0.7),
        )
        job.warn(found.warnings)
        found = refits.add_bands(job, found, simulation, 0.7, 0.85)

        progress = job.stage("Writing the results", 0.85, 0.95)
        regional_steps.write_model(job, model)
        steps.write_events(job, found)
        steps.write_curves(job, found)
        steps.write_maps(job, found)
        job.write.grid_series("SIMULATION", simulation, "precip", "mm", progress, style=Ramp("rain", "mm"))
        job.write.report(lambda report: risk_report(report, simulation, fidelity, found))
