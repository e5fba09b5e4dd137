"use strict";

const INK = "#1c2733";
const SUBDUED = "#7b8792";
const GRID = { stroke: "#e9edf1", width: 1 };
const FONT = "12px system-ui, sans-serif";
const COLOURS = ["#2a78c2", "#e8912d", "#3a9d6a", "#c9504e", "#8762b8", "#3fb0c4", "#b5a12b", "#d577ad",
  "#8a6248", "#86b4e3", "#f3c186", "#92cfa9", "#e5a09e", "#bba6da", "#566573"];
const BAND = "#2a78c230";
const FAINT = ["#7b879270", "#c9504ec0", "#3a9d6ac0"];
const HEAT = [[214, 232, 248], [16, 72, 130]];
const OVER_HEAT = ["#e8590c", "#f2c200"];
const STEPPED = ["steps", "stacked", "limit"];
const TIME_TICKS = [
  [86400 * 365, "{YYYY}", null, null, null, null, null, null, 1],
  [86400 * 28, "{MMM}", "\n{YYYY}", null, null, null, null, null, 1],
  [86400, "{WWW} {D}", "\n{MMM} {YYYY}", "\n{MMM}", null, null, null, null, 1],
  [1, "{HH}:{mm}", "\n{WWW} {D} {MMM}", null, "\n{WWW} {D} {MMM}", null, null, null, 1],
];

const measurer = document.createElement("canvas").getContext("2d");
measurer.font = FONT;
const widest = texts => Math.max(0, ...texts.map(text => measurer.measureText(text ?? "").width));

function amount(value) {
  if (value == null) {
    return "";
  }
  const digits = Math.abs(value) >= 1000 ? { maximumFractionDigits: 2 } : { maximumSignificantDigits: 6 };
  return (value + 0).toLocaleString("en", digits).replaceAll(",", "\u202f");
}

function moment(chart, position) {
  if (position == null || !chart.zone) {
    return amount(position);
  }
  return new Date(position * 1000).toLocaleString("en-GB",
    { timeZone: chart.zone, weekday: "short", day: "numeric", month: "short", hour: "2-digit", minute: "2-digit" });
}

/** What every chart shares: its size, its horizontal axis, and a cursor that reads the step under it. */
function frame(chart, holder, height) {
  const axis = { font: FONT, labelFont: FONT, stroke: INK, grid: GRID, ticks: GRID };
  const whole = chart.x.every(Number.isInteger);
  return {
    width: holder.clientWidth,
    height,
    tzDate: seconds => uPlot.tzDate(new Date(seconds * 1000), chart.zone),
    scales: { x: { time: Boolean(chart.zone) } },
    axes: [chart.zone
      ? { ...axis, values: TIME_TICKS, space: 64, size: 44 }
      : { ...axis, label: chart.label, size: 30, values: (_, ticks) => ticks.map(tick => whole && tick % 1 ? "" : amount(tick)) }],
    series: [{ label: chart.label, value: (_, position) => moment(chart, position) }],
  };
}

function indexAt(chart, position) {
  const next = chart.x.findIndex(edge => edge > position);
  return Math.max(0, (next < 0 ? chart.x.length - 1 : next) - 1);
}

function verticalAxis(unit, side, holder) {
  const least = holder.closest(".panels") ? 0 : 56;
  return {
    scale: "y" + unit, label: unit, side, font: FONT, labelFont: FONT, labelSize: 18, stroke: INK, ticks: GRID,
    grid: { ...GRID, show: side === 3 },
    values: (_, ticks) => ticks.map(amount),
    size: (_, labels) => Math.max(least, 18 + widest(labels ?? [])),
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

/** Gains pile upwards and losses downwards. The outermost is drawn first, so that each fill covers the one before. */
function stacked(chart, traces) {
  const piles = [chart.x.map(() => 0), chart.x.map(() => 0)];
  return traces.map(trace => {
    const pile = piles[trace.own.some(value => value > 0) ? 0 : 1];
    return { ...trace, drawn: trace.own.map((value, i) => pile[i] += value ?? 0) };
  }).reverse();
}

function lines(chart, holder) {
  const units = [...new Set(chart.traces.map(trace => trace.unit))];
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
    return overlaid && trace.style !== "stacked" && nextOverlay++ === 0 ? INK : COLOURS[next++ % COLOURS.length];
  };
  const all = chart.traces.map(trace => ({ ...trace, own: padded(chart, trace), colour: colourOf(trace) }));
  const traces = [...stacked(chart, all.filter(trace => trace.style === "stacked")), ...all.filter(trace => trace.style !== "stacked")];

  const options = frame(chart, holder, holder.closest(".panels") ? 160 : 290);
  options.padding = [8, units.length > 1 ? 0 : 24, 0, 0];
  units.forEach((unit, i) => options.axes.push(verticalAxis(unit, i === 0 ? 3 : 1, holder)));
  options.series.push(...traces.map(trace => ({
    label: trace.name,
    scale: "y" + trace.unit,
    stroke: trace.colour,
    fill: trace.style === "stacked" ? trace.colour : undefined,
    width: { stacked: 0, limit: 1, band: 0.5, faint: 0.8 }[trace.style] ?? 1.6,
    class: trace.style === "faint" && traces.find(other => other.name === trace.name) !== trace ? "unlisted" : undefined,
    dash: trace.style === "limit" ? [5, 4] : undefined,
    paths: STEPPED.includes(trace.style) ? uPlot.paths.stepped({ align: 1 }) : undefined,
    alignGaps: STEPPED.includes(trace.style) ? 1 : 0,
    points: { show: trace.style === "marked", size: 6, fill: trace.colour },
    value: (_, __, ___, i) => i == null || trace.style === "faint" ? "" : amount(trace.own[i]),
  })));
  const edges = traces.flatMap((trace, i) => trace.style === "band" ? [i + 1] : []);
  options.bands = edges.filter((_, i) => i % 2 === 1).map(upper => ({ series: [upper, upper - 1], fill: BAND }));
  if (traces.every(trace => STEPPED.includes(trace.style))) {
    options.cursor = { dataIdx: (_, __, ___, position) => indexAt(chart, position) };
  }
  if (overlaid) {
    options.scales["y" + units[0]] = { range: (_, low, high) => uPlot.rangeNum(Math.min(0, low), Math.max(0, high), 0.1, true) };
  }
  return new uPlot(options, [chart.x, ...traces.map(trace => trace.drawn ?? closed(trace))], holder);
}

function heatMap(chart, holder) {
  const known = chart.cells.flat().filter(value => value != null);
  const low = known.reduce((a, b) => Math.min(a, b), known[0] ?? 0);
  const high = known.reduce((a, b) => Math.max(a, b), low);
  const shade = share => `rgb(${HEAT[0].map((from, i) => Math.round(from + share * (HEAT[1][i] - from)))})`;
  const count = chart.rows.length;
  const rowHeight = Math.min(26, 420 / count);
  const labelled = chart.rows.map((_, row) => row).filter(row => row % Math.ceil(14 / rowHeight) === 0);
  const label = row => chart.rows[row].length > 24 ? chart.rows[row].slice(0, 23) + "…" : chart.rows[row];

  const options = frame(chart, holder, count * rowHeight + 56);
  options.padding = [4, 74, 0, 0];
  options.scales.y = { range: [0, count], dir: -1 };
  options.axes.push({
    font: FONT, stroke: INK, grid: { show: false }, ticks: { show: false }, size: Math.max(74, 12 + widest(labelled.map(label))),
    splits: () => labelled.map(row => row + 0.5), values: () => labelled.map(label),
  });
  options.cursor = { points: { show: false }, dataIdx: (_, __, ___, position) => indexAt(chart, position) };
  options.legend = { show: false };
  options.series.push({ paths: () => null, points: { show: false } });

  const scale = Object.assign(document.createElement("div"), { className: "scale" });
  const ramp = document.createElement("i");
  const reading = document.createElement("b");
  ramp.style.background = `linear-gradient(to right, ${shade(0)}, ${shade(1)})`;
  scale.append(low.toPrecision(4) * 1, ramp, `${high.toPrecision(4) * 1} ${chart.unit} `);
  const lineColour = index => OVER_HEAT[index % OVER_HEAT.length];
  chart.lines.forEach((line, index) => {
    const sample = document.createElement("i");
    Object.assign(sample.style, { background: lineColour(index), width: "18px", height: "3px", marginLeft: "14px" });
    scale.append(sample, line.name + " ");
  });
  scale.append(reading);
  options.hooks = {
    draw: [plot => {
      const { ctx, bbox } = plot;
      const across = i => Math.round(Math.max(bbox.left, Math.min(bbox.left + bbox.width, plot.valToPos(chart.x[i], "x", true))));
      const down = row => Math.round(plot.valToPos(row, "y", true));
      const gap = rowHeight > 14 ? 2 : 0;
      ctx.save();
      chart.cells.forEach((values, row) => values.forEach((value, i) => {
        if (value != null) {
          ctx.fillStyle = shade(high > low ? (value - low) / (high - low) : 1);
          ctx.fillRect(across(i), down(row) + gap, across(i + 1) - across(i), down(row + 1) - down(row) - 2 * gap);
        }
      }));
      ctx.lineWidth = 2.5 * devicePixelRatio;
      chart.lines.forEach(({ heights }, index) => {
        ctx.strokeStyle = lineColour(index);
        ctx.beginPath();
        heights.forEach((height, i) => {
          if (height != null) {
            ctx[heights[i - 1] == null ? "moveTo" : "lineTo"](across(i), down(count * (1 - height)));
            ctx.lineTo(across(i + 1), down(count * (1 - height)));
          }
        });
        ctx.stroke();
      });
      ctx.restore();
    }],
    setCursor: [plot => {
      const row = Math.floor(plot.posToVal(plot.cursor.top, "y"));
      const i = indexAt(chart, plot.posToVal(plot.cursor.left, "x"));
      const value = plot.cursor.left < 0 ? null : chart.cells[row]?.[i];
      reading.textContent = value == null ? "" : `· ${chart.rows[row]}, ${moment(chart, chart.x[i])}: ${amount(value)}`;
    }],
  };
  const plot = new uPlot(options, [chart.x, chart.x.map(() => 0)], holder);
  holder.append(scale);
  return plot;
}

for (const holder of document.querySelectorAll(".chart")) {
  const chart = JSON.parse(holder.querySelector("script").textContent);
  const plot = chart.cells ? heatMap(chart, holder) : lines(chart, holder);
  new ResizeObserver(() => plot.setSize({ width: holder.clientWidth, height: plot.height })).observe(holder);
}
