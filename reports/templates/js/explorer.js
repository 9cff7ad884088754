// The explorer: its controls change the view, and the view is drawn and written to the address.

import { addressOf, viewIn } from "./address.js";
import { Catalogue } from "./data.js";
import { html, marker, svg } from "./drawing.js";
import { FrontPlot } from "./plot.js";
import { copyOrder, showPoint } from "./point.js";
import { boxAround, centredBox, isInBox, isTooSmall } from "./zoom.js";

function control(name) {
  return document.getElementById(`explorer-${name}`);
}

export class Explorer {
  constructor() {
    this.catalogue = new Catalogue(control("data").textContent);
    this.plot = new FrontPlot(control("plot"), control("tooltip"), {
      onChoose: (marks) => this.chooseAmong(marks),
      onZoom: (box) => this.zoomTo(box),
    });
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
      all: () => this.change({ zoom: null }),
      copy: copyOrder,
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
    const onChange = (name, changes) =>
      control(name).addEventListener("change", ({ target }) => this.go(changes(target.value)));
    onChange("instance", (instance) => ({ instance, point: null, axes: null, zoom: null }));
    onChange("front", (front) => ({ front, point: null }));
    onChange("across", (axis) => ({ axes: [Number(axis), this.axes[1]], zoom: null }));
    onChange("up", (axis) => ({ axes: [this.axes[0], Number(axis)], zoom: null }));
    addEventListener("hashchange", () => this.followAddress());
    addEventListener("resize", () => {
      if (this.instance && control("panel").clientWidth !== this.width) this.draw();
    });
  }

  async followAddress() {
    const isSection = [...document.querySelectorAll("nav a")].some((a) => a.hash === location.hash);
    if (isSection || !location.hash) return this.keepViewInHistory();
    const view = viewIn(location.hash);
    const isKnown = this.catalogue.packed.has(view.instance);
    await this.show(isKnown ? view : this.firstView());
    if (!isKnown) this.say(`This report has no instance “${view.instance}”.`);
    control("panel").scrollIntoView();
  }

  /** A section's address names no view. So its entry in the history holds one, for Back. */
  async keepViewInHistory() {
    const view = history.state ?? this.view ?? this.firstView();
    history.replaceState(view, "");
    await this.show(view);
  }

  firstView() {
    return { ...viewIn(""), instance: control("instance")[0].value };
  }

  /** A step that Back undoes. */
  async go(changes) {
    if (await this.show({ ...this.view, ...changes })) {
      if (location.hash !== addressOf(this.view)) history.pushState(null, "", addressOf(this.view));
    }
  }

  /** A small step, which amends the address of the last one. */
  async change(changes) {
    if (await this.show({ ...this.view, ...changes })) {
      // Browsers limit how often an address may change, and a held key would exceed that.
      clearTimeout(this.amending);
      this.amending = setTimeout(() => history.replaceState(null, "", addressOf(this.view)), 60);
    }
  }

  /** Fill in what the view leaves open, and draw it. False if a later view has overtaken it. */
  async show(view) {
    const request = ++this.requests;
    clearTimeout(this.amending);
    this.view = view;
    const instance = await this.catalogue.instance(view.instance);
    if (request !== this.requests) return false;
    if (instance !== this.instance) this.fillControls(instance);
    this.instance = instance;
    const shown = instance.fronts.filter((front) => this.isShown(front));
    const named = instance.fronts.find((front) => front.name === view.front);
    this.front = named ?? shown.find((front) => front.has_orders) ?? shown[0] ?? instance.fronts[0];
    const numbered = (number) => this.front.points.find((point) => point.number === number);
    this.point = numbered(view.point) ?? numbered(this.front.knee);
    this.fronts = instance.fronts.filter((front) => front === this.front || shown.includes(front));
    this.axes = view.axes?.every((axis) => axis in instance.objectives) ? view.axes : [0, 1];
    this.view = { ...view, front: this.front.name, point: this.point.number };
    const isLost = view.point && (!named || !numbered(view.point));
    this.say(isLost ? "This report does not hold the point that the address names." : "");
    this.draw();
    return true;
  }

  say(message) {
    control("message").textContent = message;
    control("message").hidden = !message;
  }

  isShown({ name, is_folded }) {
    return is_folded ? this.view.show.includes(name) : !this.view.hide.includes(name);
  }

  place(point) {
    return this.axes.map((axis) => point.values[axis]);
  }

  wholeBox() {
    return boxAround(this.fronts.flatMap(({ points }) => points.map((point) => this.place(point))));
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
      chosen: this.place(point),
    });
    showPoint(instance, front, point);
    control("instance").value = instance.name;
    control("front").value = front.name;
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
    const list = front.is_folded ? "show" : "hide";
    const names = this.view[list].filter((name) => name !== front.name);
    if (isWanted === front.is_folded) names.push(front.name);
    const chosen = front === this.front && !isWanted ? { front: null, point: null } : {};
    this.change({ [list]: names, ...chosen });
  }

  /** Of the fronts that share a point, stay with the chosen one, or take one that has an order. */
  chooseAmong(marks) {
    const ordered = marks.filter(({ point }) => point.order);
    const among = ordered.length ? ordered : marks;
    const { front, point } = among.find((mark) => mark.front === this.front) ?? among[0];
    this.go({ front: front.name, point: point.number });
  }

  /** Choose a point, and move a zoomed view along with it. */
  moveTo(front, point) {
    let { zoom } = this.view;
    if (zoom && !isInBox(zoom, this.place(point))) zoom = centredBox(zoom, this.place(point), 1);
    this.change({ front: front.name, point: point.number, zoom });
  }

  stepPoint(step) {
    const across = (point) => point.values[this.axes[0]];
    const points = this.front.points.toSorted((one, other) => across(one) - across(other));
    this.moveTo(this.front, points[points.indexOf(this.point) + step] ?? this.point);
  }

  stepFront(step) {
    const front = this.fronts.at((this.fronts.indexOf(this.front) + step) % this.fronts.length);
    const distance = (point) => Math.abs(this.place(point)[0] - this.place(this.point)[0]);
    const closest = front.points.reduce((best, each) =>
      distance(each) < distance(best) ? each : best,
    );
    this.moveTo(front, closest);
  }

  zoomBy(factor) {
    const whole = this.wholeBox();
    const box = centredBox(this.view.zoom ?? whole, this.place(this.point), factor);
    const isWhole = box[1] - box[0] >= 0.99 * (whole[1] - whole[0]);
    this.zoomTo(factor > 1 && isWhole ? null : box);
  }

  zoomTo(box) {
    if (!box || !isTooSmall(box)) this.change({ zoom: box });
  }
}
