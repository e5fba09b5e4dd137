// Draws the charts, and readies the page for paper.

/** Charts are drawn this wide for paper, and then scaled to the page. */
const PAPER = { chart: 860, panel: 430 };
/** The pixels across an upright A4 page, as in the style sheet. */
const PAPER_TABLE = 690;

const described = holder => JSON.parse(holder.querySelector("script").textContent);
const holders = [...document.querySelectorAll(".chart")];
let printing = false;

function fit(holder) {
  const width = printing ? PAPER[isPanel(holder) ? "panel" : "chart"] : holder.clientWidth;
  if (width > 0 && width !== holder.plot.width) {
    holder.plot.setSize({ width, height: holder.plot.height });
  }
}

for (const holder of holders) {
  const chart = described(holder);
  holder.plot = chart.cells ? heatMap(chart, holder) : lines(chart, holder);
  new ResizeObserver(() => fit(holder)).observe(holder);
}

for (const lookup of document.querySelectorAll(".lookup")) {
  const input = lookup.querySelector("input");
  const cells = lookup.querySelectorAll("dd");
  const { curves } = described(lookup);
  const read = () => curves.forEach(({ x, y }, i) =>
    cells[i].textContent = Number.isNaN(input.valueAsNumber) ? "" : amount(interpolated(x, y, input.valueAsNumber)));
  input.addEventListener("input", read);
  read();
}

/** A table that is wider than the paper, as parts that each repeat its first column. */
function inParts(table) {
  if (table.offsetWidth <= PAPER_TABLE) {
    return [];
  }
  const widths = [...table.rows[0].cells].map(cell => cell.offsetWidth);
  const groups = [];
  let used = Infinity;
  widths.slice(1).forEach((width, i) => {
    if (used + width > PAPER_TABLE) {
      groups.push([0]);
      used = widths[0];
    }
    groups.at(-1).push(i + 1);
    used += width;
  });
  return groups.length < 2 ? [] : groups.map(columns => {
    const part = Object.assign(document.createElement("table"), { className: "part" });
    const body = part.createTBody();
    [...table.rows].forEach((row, i) => {
      const cells = [...row.cells];
      (i === 0 ? part.createTHead() : body).appendChild(document.createElement("tr")).append(...columns.map(column => cells[column].cloneNode(true)));
    });
    return part;
  });
}

let folded = [];
let moved = [];

addEventListener("beforeprint", () => {
  if (printing) {
    return;
  }
  printing = true;
  folded = [...document.querySelectorAll("details:not([open])")];
  folded.forEach(details => details.open = true);
  document.body.classList.add("paper");
  holders.forEach(fit);
  // A schedule can fill many pages, so on paper it follows its step's charts.
  moved = [...document.querySelectorAll(".decision")].map(table => [table, table.previousElementSibling]);
  moved.forEach(([table]) => table.parentNode.append(table));
  const tables = [...document.querySelectorAll(".cells > table")];
  tables.map(inParts).forEach((parts, i) => {
    tables[i].after(...parts);
    tables[i].hidden = parts.length > 0;
  });
});

addEventListener("afterprint", () => {
  printing = false;
  document.body.classList.remove("paper");
  document.querySelectorAll("table.part").forEach(part => part.remove());
  document.querySelectorAll("table[hidden]").forEach(table => table.hidden = false);
  moved.forEach(([table, before]) => before.after(table));
  folded.forEach(details => details.open = false);
  holders.forEach(fit);
});

// Within a frame, following a link to a place in the page would load the frame anew.
for (const link of document.querySelectorAll("nav a")) {
  link.addEventListener("click", event => {
    event.preventDefault();
    const target = document.getElementById(link.getAttribute("href").slice(1));
    target.querySelector(":scope > details")?.setAttribute("open", "");
    target.scrollIntoView();
  });
}
