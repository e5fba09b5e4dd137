// What all charts share: numbers and times as text, the axes, and one cursor and zoom for a step.

const INK = "#1c2733";
const SUBDUED = "#7b8792";
const GRID = { stroke: "#e9edf1", width: 1 };
const FONT = "12px system-ui, sans-serif";
const DAY = 86400;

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

const calendars = new Map();

/** The parts of a local time. In the hour that autumn has twice, the clock comes with its offset. */
function localTime(zone, seconds) {
  if (!calendars.has(zone)) {
    calendars.set(zone, new Intl.DateTimeFormat("en-US", {
      timeZone: zone, weekday: "short", day: "numeric", month: "short", year: "numeric",
      hour: "2-digit", minute: "2-digit", hourCycle: "h23", timeZoneName: "longOffset",
    }));
  }
  const partsAt = time => Object.fromEntries(calendars.get(zone).formatToParts(time * 1000).map(part => [part.type, part.value]));
  const parts = partsAt(seconds);
  const twice = [-3600, 3600].some(shift => partsAt(seconds + shift).hour === parts.hour);
  return {
    ...parts,
    date: `${parts.weekday} ${parts.day} ${parts.month}`,
    clock: `${parts.hour}:${parts.minute}`,
    offset: twice ? parts.timeZoneName.replace("GMT", "UTC") : "",
  };
}

function moment(chart, position) {
  if (position == null || !chart.zone) {
    return amount(position);
  }
  const time = localTime(chart.zone, position);
  return [time.date, chart.x.at(-1) - chart.x[0] > 300 * DAY && time.year, time.clock, time.offset].filter(Boolean).join(" ");
}

/** A second line names the larger unit wherever that changes. */
function timeTicks(zone, ticks, spacing) {
  const lines = ticks.map(tick => localTime(zone, tick)).map(time =>
    spacing >= 365 * DAY ? [time.year, ""]
      : spacing >= 28 * DAY ? [time.month, time.year]
        : spacing >= DAY ? [`${time.weekday} ${time.day}`, `${time.month} ${time.year}`]
          : [time.clock, time.date, time.offset]);
  return lines.map(([small, large, offset], i) => small + "\n" + (offset || (large === lines[i - 1]?.[1] ? "" : large)));
}

/** A panel that stands alone has the size of any other chart. */
const isPanel = holder => holder.closest(".panels")?.childElementCount > 1;

/** The options that every chart has. The right margin has room for half of the last label. */
function frame(chart, holder, height) {
  const axis = { font: FONT, labelFont: FONT, stroke: INK, grid: GRID, ticks: GRID };
  const whole = chart.x.every(Number.isInteger);
  const labelWidth = chart.zone ? 72 : Math.max(36, widest([chart.x[0], chart.x.at(-1)].map(edge => amount(Number(edge.toPrecision(4))))) + 14);
  const section = [...document.querySelectorAll("section")].indexOf(holder.closest("section"));
  return {
    width: holder.clientWidth || 900,
    height,
    padding: [8, labelWidth / 2 + 4, 0, 0],
    tzDate: seconds => uPlot.tzDate(new Date(seconds * 1000), chart.zone),
    scales: { x: { time: Boolean(chart.zone) } },
    axes: [chart.zone
      ? { ...axis, values: (_, ticks, __, ___, spacing) => timeTicks(chart.zone, ticks, spacing), space: labelWidth, size: 44 }
      : { ...axis, label: chart.label, size: 30, space: labelWidth + 10, values: (_, ticks) => ticks.map(tick => whole && tick % 1 ? "" : amount(tick)) }],
    series: [{ label: chart.label, value: (_, position) => moment(chart, position) }],
    cursor: { y: false, sync: { key: `${section} ${chart.label}`, scales: ["x", null] } },
    hooks: { draw: [plot => drawMarks(chart, plot)] },
  };
}

function drawMarks(chart, plot) {
  const { ctx, bbox } = plot;
  for (const [name, position] of Object.entries(chart.marks)) {
    const x = plot.valToPos(position, "x", true);
    if (x < bbox.left || x > bbox.left + bbox.width) {
      continue;
    }
    const width = (widest([name]) + 8) * devicePixelRatio;
    const left = x + width > bbox.left + bbox.width ? x - width : x;
    ctx.save();
    ctx.fillStyle = "#ffffffd0";
    ctx.fillRect(left, bbox.top, width, 16 * devicePixelRatio);
    Object.assign(ctx, { fillStyle: "#a3261f", font: FONT.replace("12", 12 * devicePixelRatio), textAlign: "left", textBaseline: "top" });
    ctx.fillRect(x - devicePixelRatio, bbox.top, 2 * devicePixelRatio, bbox.height);
    ctx.fillText(name, left + 4 * devicePixelRatio, bbox.top + 2 * devicePixelRatio);
    ctx.restore();
  }
}

/** The cell between two positions that holds another. */
function indexAt(edges, position) {
  const next = edges.findIndex(edge => edge > position);
  return Math.max(0, (next < 0 ? edges.length - 1 : next) - 1);
}

/** Linear between the points, and flat beyond the first and the last. */
function interpolated(x, y, position) {
  if (position <= x[0] || position >= x.at(-1)) {
    return y.at(position <= x[0] ? 0 : -1);
  }
  const i = indexAt(x, position);
  return y[i] == null || y[i + 1] == null ? null : y[i] + (y[i + 1] - y[i]) * (position - x[i]) / (x[i + 1] - x[i]);
}
