/**
 * Charts of grasscarp's results, on Observable Plot. Each is one call, shows itself in a Deno
 * notebook, and saves as SVG, PNG or PDF. In a notebook, importing this also turns on progress bars.
 *
 * @module
 */

import { showProgressInNotebooks } from "./notebook.ts";

export { type CalendarOptions, plotCalendar } from "./calendar.ts";
export { type GridColumn, plotCentroidGrid } from "./centroid_grid.ts";
export { type CentroidsOptions, plotCentroids } from "./centroids.ts";
export { type ChangepointsChartOptions, plotChangepoints } from "./changepoints.ts";
export type { Chart, ImageOptions } from "./chart.ts";
export { clusterColour, type Theme } from "./colours.ts";
export { combineCharts, type CombineOptions } from "./combine.ts";
export { type ComparisonChartOptions, plotComparison } from "./comparison.ts";
export { plotConvergence } from "./convergence.ts";
export { plotCrossValidation } from "./cross_validation.ts";
export { plotCycle } from "./cycle.ts";
export { type DendrogramOptions, plotDendrogram } from "./dendrogram.ts";
export { type DifferenceOptions, plotDifference } from "./difference.ts";
export { type EffectsOptions, plotEffects } from "./effects.ts";
export { plotEvidence } from "./evidence.ts";
export { type FusionPathsChartOptions, plotFusionPaths } from "./fusion_paths.ts";
export { type GraphsOptions, plotGraphs } from "./graphs.ts";
export type { HeatMapOptions } from "./heat/maps.ts";
export type { NodeOrder } from "./heat/node_order.ts";
export { type LevelsOptions, plotLevels } from "./levels.ts";
export { type OccupancyChartOptions, plotOccupancy } from "./occupancy.ts";
export type { AttributeSource, ColorByOptions, NodesByOptions } from "./parts/attributes.ts";
export type { AnomalyMarkOptions } from "./parts/unusual.ts";
export { type PatternsOptions, plotPatterns } from "./patterns.ts";
export type { ChartOptions, GroupChartOptions } from "./options.ts";
export type { GalleryOptions } from "./parts/groups.ts";
export { type Block, htmlPage } from "./page.ts";
export { resultBlocks, type ResultBlocksOptions } from "./result_blocks.ts";
export { plotScores } from "./scores.ts";
export type { ScoreRow, StudyChartOptions } from "./parts/study_rows.ts";
export type { Length, SizeOptions } from "./size.ts";
export { plotSweep, type SweepRow } from "./sweep.ts";
export { type Table, table } from "./table.ts";
export { type GroupedNetworks, plotTimeline, type TimelineOptions } from "./timeline.ts";
export { plotTransitions } from "./transitions.ts";

showProgressInNotebooks();
