// Traces over one axis.

const COLOURS = ["#2a78c2", "#e8912d", "#3a9d6a", "#c9504e", "#8762b8", "#3fb0c4", "#b5a12b", "#d577ad",
  "#8a6248", "#86b4e3", "#f3c186", "#92cfa9", "#e5a09e", "#bba6da", "#566573"];
const BAND = "#2a78c230";
const FAINT = ["#7b879270", "#c9504ec0", "#3a9d6ac0"];
const STEPPED = ["steps", "stacked", "limit", "reference"];

function verticalAxis(unit, side) {
  return {
    scale: "y" + unit, label: unit, side, font: FONT, labelFont: FONT, labelSize: 18, stroke: INK, ticks: GRID,
    grid: { ...GRID, show: side === 3 },
    values: (_, ticks) => ticks.map(tick => (tick + 0).toLocaleString("en", { maximumSignificantDigits: 12 }).replaceAll(",", "\u202f")),
    size: (_, labels) => Math.max(44, 18 + widest(labels ?? [])),
  };
}

/** Values that hold between the positions are one short, and repeat their last. */
function padded(chart, trace) {
  return chart.x.map((_, i) => trace.values[Math.min(i, trace.values.length - 1)]);
}

/** A last step before a gap that runs to the end needs a point where it ends. */
function closed(trace) {
  const last = trace.own.findLastIndex(value => value != null);
  return STEPPED.includes(trace.style) ? trace.own.map((value, i) => i === last + 1 ? trace.own[last] ?? null : value) : trace.own;
}

/** What is drawn of each trace. Of the stacked ones that are shown, gains pile upwards and losses downwards. */
function drawn(chart, traces, isShown) {
  const piles = [chart.x.map(() => 0), chart.x.map(() => 0)];
  const rows = [];
  for (let index = traces.length - 1; index >= 0; index--) {
    const trace = traces[index];
    const pile = piles[trace.own.some(value => value > 0) ? 0 : 1];
    rows[index] = trace.style === "stacked" && isShown(index) ? trace.own.map((value, i) => pile[i] += value ?? 0) : closed(trace);
  }
  return [chart.x, ...rows];
}

/** The outermost stacked trace comes first, so that each fill covers the one before. */
function coloured(chart) {
  const overlaid = chart.traces.some(trace => trace.style === "stacked");
  let next = 0;
  let nextOverlay = 0;
  const faint = new Map();
  const colourOf = trace => {
    if (trace.style === "limit" || trace.style === "band") {
      return trace.style === "band" ? BAND : SUBDUED;
    }
    if (trace.style === "faint") {
      return faint.get(trace.name) ?? faint.set(trace.name, FAINT[faint.size % FAINT.length]).get(trace.name);
    }
    const overlay = trace.style === "reference" || (overlaid && trace.style !== "stacked");
    return overlay && nextOverlay++ === 0 ? INK : COLOURS[next++ % COLOURS.length];
  };
  const all = chart.traces.map(trace => ({ ...trace, own: padded(chart, trace), colour: colourOf(trace) }));
  return [...all.filter(trace => trace.style === "stacked").reverse(), ...all.filter(trace => trace.style !== "stacked")];
}

/** Curves over a number that is no count can be read between their points. */
function isContinuous(chart) {
  return !chart.zone && chart.x.some((position, i) => i > 0 && position - chart.x[i - 1] !== 1)
    && chart.traces.some(trace => trace.style === "line") && chart.traces.every(trace => ["line", "limit"].includes(trace.style));
}

function lines(chart, holder) {
  const units = [...new Set(chart.traces.map(trace => trace.unit))];
  const traces = coloured(chart);
  const continuous = isContinuous(chart);
  const pointed = plot => Number(plot.posToVal(plot.cursor.left, "x").toPrecision(4));
  const reading = (plot, trace, i) => continuous && trace.style === "line" ? interpolated(chart.x, trace.own, pointed(plot)) : trace.own[i];

  const options = frame(chart, holder, isPanel(holder) ? 180 : 290);
  units.forEach((unit, i) => options.axes.push(verticalAxis(unit, i === 0 ? 3 : 1)));
  if (units.length > 1) {
    options.padding[1] = 0;
  }
  options.series.push(...traces.map(trace => ({
    label: trace.name,
    scale: "y" + trace.unit,
    stroke: trace.colour,
    fill: trace.style === "stacked" ? trace.colour : undefined,
    width: { stacked: 0, limit: 1, band: 0.5, faint: 0.8, reference: 1 }[trace.style] ?? 1.6,
    class: trace.style === "faint" && traces.find(other => other.name === trace.name) !== trace ? "unlisted" : undefined,
    dash: trace.style === "limit" ? [5, 4] : undefined,
    paths: STEPPED.includes(trace.style) ? uPlot.paths.stepped({ align: 1 }) : undefined,
    alignGaps: STEPPED.includes(trace.style) ? 1 : 0,
    points: { show: trace.style === "marked", size: 6, fill: trace.colour },
    value: (plot, _, __, i) => i == null || trace.style === "faint" ? "" : amount(reading(plot, trace, i)),
  })));
  const edges = traces.flatMap((trace, i) => trace.style === "band" ? [i + 1] : []);
  options.bands = edges.filter((_, i) => i % 2 === 1).map(upper => ({ series: [upper, upper - 1], fill: BAND }));
  if (continuous) {
    options.cursor.points = { show: false };
    options.series[0].value = (plot, position) => position == null ? "" : amount(pointed(plot));
    options.hooks.setCursor = [plot => plot.setLegend({ idx: plot.cursor.idx })];
  } else if (traces.every(trace => STEPPED.includes(trace.style))) {
    options.cursor.dataIdx = (_, __, ___, position) => indexAt(chart.x, position);
  }
  if (traces[0]?.style === "stacked") {
    options.scales["y" + units[0]] = { range: (_, low, high) => uPlot.rangeNum(Math.min(0, low), Math.max(0, high), 0.1, true) };
    options.hooks.setSeries = [plot => {
      plot.setData(drawn(chart, traces, index => plot.series[index + 1].show), false);
      plot.redraw();
    }];
  }
  return new uPlot(options, drawn(chart, traces, () => true), holder);
}
