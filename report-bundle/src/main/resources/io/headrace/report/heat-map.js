// Coloured cells, in rows over one axis.

const HEAT = [[214, 232, 248], [16, 72, 130]];
const HEAT_BELOW_ZERO = [[247, 220, 196], [170, 70, 10]];
const OVER_HEAT = ["#e8590c", "#f2c200"];
const LABEL_WIDTH = 190;
const LINE_HEIGHT = 13;

/** Breaks a text after a space where it can, and otherwise within a word. */
function wrapped(text) {
  const lines = [""];
  for (const letter of text) {
    const line = lines.pop() + letter;
    const cut = widest([line]) <= LABEL_WIDTH ? -1 : line.lastIndexOf(" ") + 1 || line.length - letter.length;
    lines.push(...cut < 0 ? [line] : [line.slice(0, cut).trimEnd(), line.slice(cut)]);
  }
  return lines;
}

/** Values below 0, such as pumping, have a colour of their own. */
function colourScale(cells) {
  const known = cells.flat().filter(value => value != null);
  const low = known.reduce((a, b) => Math.min(a, b), known[0] ?? 0);
  const high = known.reduce((a, b) => Math.max(a, b), low);
  const mix = (ends, share) => `rgb(${ends[0].map((from, i) => Math.round(from + share * (ends[1][i] - from)))})`;
  const least = Math.max(0, low);
  const shade = value => value < 0 ? mix(HEAT_BELOW_ZERO, value / low) : mix(HEAT, high > least ? (value - least) / (high - least) : high > 0 ? 1 : 0);
  return { low, high, shade };
}

function heatKey(chart, { low, high, shade }) {
  const key = Object.assign(document.createElement("div"), { className: "scale" });
  const ramp = document.createElement("i");
  ramp.style.background = `linear-gradient(to right, ${Array.from({ length: 25 }, (_, i) => shade(low + (high - low) * i / 24))})`;
  key.append(amount(low), ramp, `${amount(high)} ${chart.unit} `);
  chart.lines.forEach((line, index) => {
    const sample = document.createElement("i");
    Object.assign(sample.style, { background: OVER_HEAT[index % OVER_HEAT.length], width: "18px", height: "3px", marginLeft: "14px" });
    key.append(sample, line.name + " ");
  });
  return key;
}

function heatMap(chart, holder) {
  const scale = colourScale(chart.cells);
  const count = chart.rows.length;
  const labels = chart.rows.map(wrapped);
  const labelHeight = LINE_HEIGHT * Math.max(1, ...labels.map(label => label.length)) + 1;
  // Rows that stand for numbers can share a label. Named ones cannot.
  const graded = chart.rows.every(row => /^-?\d[\d.]*( Mm3.*)?$/.test(row));
  const rowHeight = Math.max(graded ? 0 : labelHeight, Math.min(26, 360 / count));
  const labelled = chart.rows.map((_, row) => row).filter(row => row % Math.ceil(labelHeight / rowHeight) === 0);

  const options = frame(chart, holder, count * rowHeight + 56);
  options.padding[1] = Math.max(options.padding[1], 62);
  options.scales.y = { range: [0, count], dir: -1 };
  options.axes.push({ grid: { show: false }, ticks: { show: false }, splits: () => [], size: Math.max(62, 10 + widest(labelled.flatMap(row => labels[row]))) });
  Object.assign(options.cursor, { points: { show: false }, dataIdx: (_, __, ___, position) => indexAt(chart.x, position) });
  options.legend = { show: false };
  options.series.push({ paths: () => null, points: { show: false } });

  const reading = document.createElement("b");
  options.hooks.draw.unshift(plot => {
    const { ctx, bbox } = plot;
    const across = i => Math.round(Math.max(bbox.left, Math.min(bbox.left + bbox.width, plot.valToPos(chart.x[i], "x", true))));
    const down = row => Math.round(plot.valToPos(row, "y", true));
    const gap = rowHeight > 14 && !graded ? 2 : 0;
    ctx.save();
    chart.cells.forEach((values, row) => values.forEach((value, i) => {
      if (value != null) {
        ctx.fillStyle = scale.shade(value);
        ctx.fillRect(across(i), down(row) + gap, across(i + 1) - across(i), down(row + 1) - down(row) - 2 * gap);
      }
    }));
    Object.assign(ctx, { fillStyle: INK, font: FONT.replace("12", 12 * devicePixelRatio), textAlign: "right", textBaseline: "middle" });
    labelled.forEach(row => labels[row].forEach((line, i, all) =>
      ctx.fillText(line, bbox.left - 6 * devicePixelRatio, down(row + 0.5) + (i - (all.length - 1) / 2) * LINE_HEIGHT * devicePixelRatio)));
    ctx.lineWidth = 2.5 * devicePixelRatio;
    chart.lines.forEach(({ heights }, index) => {
      ctx.strokeStyle = OVER_HEAT[index % OVER_HEAT.length];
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
  });
  options.hooks.setCursor = [plot => {
    const row = Math.floor(plot.posToVal(plot.cursor.top, "y"));
    const i = indexAt(chart.x, plot.posToVal(plot.cursor.left, "x"));
    // A cursor that is shared from another chart points at no row.
    const value = plot.cursor.left < 0 || !plot.over.matches(":hover") ? null : chart.cells[row]?.[i];
    reading.textContent = value == null ? "" : `· ${chart.rows[row]}, ${moment(chart, chart.x[i])}: ${amount(value)}`;
  }];
  const plot = new uPlot(options, [chart.x, chart.x.map(() => 0)], holder);
  holder.appendChild(heatKey(chart, scale)).append(reading);
  return plot;
}
