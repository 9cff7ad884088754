// The explorer: its controls change the view, and the view is drawn and written to the address.

import { addressOf, viewIn } from "./address.js";
import { Catalogue } from "./data.js";
import { html, marker, svg } from "./drawing.js";
import { GanttChart } from "./gantt.js";
import { Gestures } from "./gestures.js";
import { ViewHistory } from "./history.js";
import { FrontPlot } from "./plot.js";
import { copyOrder, showPoint } from "./point.js";
import { copyText, saveButtons, svgAddress } from "./saving.js";
import { boxAround, isInBox, isTooSmall, middleOf, movedBox } from "./zoom.js";

function control(name) {
  return document.getElementById(`explorer-${name}`);
}

function isShown(view, { name, is_folded }) {
  return is_folded ? view.show.includes(name) : !view.hide.includes(name);
}

/** The view with one front shown or hidden, and the others as they were. */
function withFront(view, front, isWanted) {
  const list = front.is_folded ? "show" : "hide";
  const names = view[list].filter((name) => name !== front.name);
  if (isWanted === front.is_folded) names.push(front.name);
  return { ...view, [list]: names };
}

export class Explorer {
  constructor() {
    this.catalogue = new Catalogue(control("data").textContent);
    this.plot = new FrontPlot(control("plot"), control("tooltip"));
    this.gantt = new GanttChart(document.getElementById("point-gantt"));
    this.history = new ViewHistory();
    this.requests = 0;
    control("hint").hidden = false;
    control("panel").hidden = false;
    this.listen();
    this.followAddress();
  }

  listen() {
    const actions = {
      previous: () => this.stepPoint(-1),
      next: () => this.stepPoint(1),
      in: () => this.zoomBy(0.5),
      out: () => this.zoomBy(2),
      all: () => this.go({ zoom: null }),
      copy: copyOrder,
      link: () => this.copyLink(),
    };
    for (const [name, act] of Object.entries(actions)) control(name).addEventListener("click", act);
    const keys = {
      ArrowLeft: actions.previous,
      ArrowRight: actions.next,
      ArrowUp: () => this.stepFront(-1),
      ArrowDown: () => this.stepFront(1),
      "+": actions.in,
      "=": actions.in,
      "-": actions.out,
      0: actions.all,
    };
    control("plot").addEventListener("keydown", (event) => {
      if (!keys[event.key] || event.altKey || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      keys[event.key]();
    });
    new Gestures(this.plot, {
      onChoose: (marks, isTouch) => this.chooseAmong(marks, isTouch),
      onZoom: (box, gesture) => this.zoomTo(box, gesture),
    });
    const onChange = (name, changes) =>
      control(name).addEventListener("change", ({ target }) => this.go(changes(target.value)));
    onChange("instance", (instance) => ({ instance, point: null, axes: null, zoom: null }));
    onChange("front", (front) => ({ front, point: null }));
    onChange("across", (axis) => ({ axes: [Number(axis), this.axes[1]], zoom: null }));
    onChange("up", (axis) => ({ axes: [this.axes[0], Number(axis)], zoom: null }));
    const file = () => [`${this.instance.name}-fronts`, svgAddress(this.plot.withLegend())];
    control("link").after(" ", saveButtons(file));
    addEventListener("hashchange", () => this.followAddress());
    addEventListener("resize", () => {
      if (this.instance && control("panel").clientWidth !== this.width) this.draw();
    });
  }

  async followAddress() {
    this.history.leave();
    const isSection = [...document.querySelectorAll("nav a")].some((a) => a.hash === location.hash);
    if (isSection || !location.hash) return this.followSection();
    const view = viewIn(location.hash);
    const isKnown = this.catalogue.packed.has(view.instance);
    if (!(await this.show(isKnown ? view : this.firstView()))) return;
    this.history.arrive(this.view);
    if (!isKnown) this.say(`This report has no instance “${view.instance}”.`);
    control("panel").scrollIntoView();
    if (!control("panel").contains(document.activeElement)) {
      control("plot").focus({ preventScroll: true });
    }
  }

  /** A section's address names no view. On a return to the explorer, the view's takes its place. */
  async followSection() {
    const isReturn = this.view && location.hash === "#explorer";
    if (!(await this.show(history.state ?? this.view ?? this.firstView()))) return;
    this.history.arrive(this.view, isReturn ? addressOf(this.view) : location.href);
  }

  firstView() {
    return { ...viewIn(""), instance: control("instance")[0].value };
  }

  /** A step that Back undoes. It undoes those of one `series` together. */
  async go(changes, series = null) {
    if (await this.show({ ...this.view, ...changes })) this.history.record(this.view, series);
  }

  copyLink() {
    control("address").textContent = new URL(addressOf(this.view), location.href);
    return copyText(control("address"), control("copied"));
  }

  /** Fill in what the view leaves open, and draw it. False if a later view has overtaken it. */
  async show(wanted) {
    const request = ++this.requests;
    this.view = wanted;
    const instance = await this.catalogue.instance(wanted.instance);
    if (request !== this.requests) return false;
    if (instance !== this.instance) this.fillControls(instance);
    this.instance = instance;
    const named = instance.fronts.find((front) => front.name === wanted.front);
    const view = named ? withFront(wanted, named, true) : wanted;
    this.fronts = instance.fronts.filter((front) => isShown(view, front));
    this.front = named ?? this.fronts.find((front) => front.has_orders) ?? this.fronts[0];
    const numbered = (number) => this.front?.points.find((point) => point.number === number);
    this.point = numbered(view.point) ?? numbered(this.front?.knee);
    this.axes = view.axes?.every((axis) => axis in instance.objectives) ? view.axes : [0, 1];
    this.view = { ...view, front: this.front?.name, point: this.point?.number };
    const isLost = view.point && (!numbered(view.point) || (view.front && !named));
    this.say(isLost ? "This report does not hold the point that the address names." : "");
    this.draw();
    return true;
  }

  say(message) {
    control("message").textContent = message;
    control("message").hidden = !message;
  }

  place(point) {
    return this.axes.map((axis) => point.values[axis]);
  }

  wholeBox() {
    const fronts = this.fronts.length ? this.fronts : this.instance.fronts;
    return boxAround(fronts.flatMap(({ points }) => points.map((point) => this.place(point))));
  }

  draw() {
    const { instance, fronts, front, point, axes } = this;
    const box = this.view.zoom ?? this.wholeBox();
    this.width = control("panel").clientWidth;
    this.plot.draw({
      objectives: instance.objectives,
      fronts,
      axes,
      box,
      chosen: point && this.place(point),
    });
    control("plot").classList.toggle("zoomed", Boolean(this.view.zoom));
    control("chosen").hidden = !point;
    if (point) showPoint(instance, front, point, this.gantt); // it needs its room to draw in
    const isInView = Boolean(point) && isInBox(box, this.place(point));
    control("chosen").hidden = !isInView;
    control("none").hidden = Boolean(point);
    control("outside").hidden = !point || isInView;
    for (const name of ["address", "copied"]) control(name).textContent = "";
    control("instance").value = instance.name;
    control("front").value = front?.name;
    [control("across").value, control("up").value] = axes;
    for (const tick of control("legend").querySelectorAll("input")) {
      tick.checked = fronts.some(({ name }) => name === tick.value);
    }
  }

  fillControls({ fronts, objectives, optimal, note }) {
    control("front").replaceChildren(...fronts.map(({ label, name }) => new Option(label, name)));
    for (const name of ["across", "up"]) {
      control(name).replaceChildren(...objectives.map((text, at) => new Option(text, at)));
    }
    control("axes").hidden = objectives.length < 3;
    control("optimal").hidden = !optimal.length;
    control("note").textContent = note;
    control("legend").replaceChildren(...fronts.map((front) => this.legendEntry(front)));
  }

  legendEntry(front) {
    const tick = html("input", { type: "checkbox", value: front.name });
    tick.addEventListener("change", () => this.toggle(front, tick.checked));
    const sign = svg("svg", { viewBox: "-7 -7 14 14", "aria-hidden": true }, [marker(front, 0, 0)]);
    const facts = html("small", {}, [front.facts]);
    return html("label", {}, [tick, sign, html("span", {}, [front.label, " ", facts])]);
  }

  toggle(front, isWanted) {
    const chosen = front === this.front && !isWanted ? { front: null, point: null } : {};
    this.go({ ...withFront(this.view, front, isWanted), ...chosen });
  }

  /** Of the fronts that share a point, stay with the chosen one, or take one that has an order. */
  async chooseAmong(marks, isTouch) {
    const ordered = marks.filter(({ point }) => point.order);
    const among = ordered.length ? ordered : marks;
    const { front, point } = among.find((mark) => mark.front === this.front) ?? among[0];
    await this.go({ front: front.name, point: point.number });
    // A finger gets no tooltip, so the values must be on the screen.
    if (isTouch) document.getElementById("point-values").scrollIntoView({ block: "nearest" });
  }

  /** Choose a point, and move a zoomed view along with it. */
  moveTo(front, point) {
    let { zoom } = this.view;
    const place = this.place(point);
    if (zoom && !isInBox(zoom, place)) zoom = movedBox(zoom, middleOf(zoom), place, 1);
    this.go({ front: front.name, point: point.number, zoom }, "stepping");
  }

  stepPoint(step) {
    if (!this.point) return;
    const across = (point) => point.values[this.axes[0]];
    const points = this.front.points.toSorted((one, other) => across(one) - across(other));
    this.moveTo(this.front, points[points.indexOf(this.point) + step] ?? this.point);
  }

  stepFront(step) {
    if (!this.point) return;
    const front = this.fronts.at((this.fronts.indexOf(this.front) + step) % this.fronts.length);
    const distance = (point) => Math.abs(this.place(point)[0] - this.place(this.point)[0]);
    const closest = front.points.reduce((best, each) =>
      distance(each) < distance(best) ? each : best,
    );
    this.moveTo(front, closest);
  }

  /** The chosen point keeps its place if it is in view, and otherwise the view's middle does. */
  zoomBy(factor) {
    const box = this.view.zoom ?? this.wholeBox();
    const chosen = this.point && this.place(this.point);
    const fixed = chosen && isInBox(box, chosen) ? chosen : middleOf(box);
    this.zoomTo(movedBox(box, fixed, fixed, factor));
  }

  /** A box as large as all the fronts shows just those. */
  zoomTo(box, gesture = null) {
    const whole = this.wholeBox();
    const isWhole = [0, 2].every(
      (at) => box[at + 1] - box[at] >= 0.99 * (whole[at + 1] - whole[at]),
    );
    if (!isTooSmall(box)) this.go({ zoom: isWhole ? null : box }, gesture);
  }
}
