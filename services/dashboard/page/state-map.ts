import type { StateDay } from '../api/answers.ts';
import { MAP_NAME, MAPPED_STATES, stateName } from './atlas.ts';
import { Chart, colour, hatching, ramp } from './chart.ts';
import { choose } from './choices.ts';
import { element, provisionalKey, swatch } from './dom.ts';
import { compact } from './format.ts';
import { type Measure, reading, readings } from './state-measures.ts';

const TOO_SMALL_TO_LABEL = ['CT', 'DC', 'DE', 'HI', 'MA', 'MD', 'NH', 'NJ', 'RI', 'VT'];
const MIN_LABELLED_WIDTH_PX = 520;
/** The atlas is projected already. */
const AS_IT_IS = { project: (point: number[]) => point, unproject: (point: number[]) => point };

export interface MapView {
  readonly rows: readonly StateDay[];
  readonly measure: Measure;
  readonly selected: string;
  readonly description: string;
}

/** The states in colour, and a button for each place that the map lacks or that is too small to see on it. */
export class StateMap {
  readonly #chart = new Chart('map');
  readonly #legend = element('div', 'legend');
  readonly #offMap = element('div', 'off-map', 'Not on the map');
  readonly #buttons = new Map<string, HTMLElement>();
  readonly elements = [this.#chart.element, element('div', 'map-foot', this.#legend, this.#offMap)];

  draw(view: MapView): void {
    this.#drawStates(view);
    this.#drawOffMap(view);
    const { steps, unit, ramp: rampName } = view.measure;
    const labels = [`under ${steps[0]}${unit ? ` ${unit}` : ''}`, ...steps.map((step) => `${compact(step)}+`)];
    this.#legend.replaceChildren(
      ...ramp(rampName).map((fill, index) => swatch(fill, labels[index] as string)),
      swatch(colour('blank'), 'No flights'),
      ...(view.rows.some((row) => !row.is_final) ? [provisionalKey()] : []),
    );
  }

  #drawStates({ rows, measure, selected, description }: MapView): void {
    const byState = new Map(rows.map((row) => [row.state, row]));
    const hasRoom = this.#chart.element.clientWidth >= MIN_LABELLED_WIDTH_PX;
    const data = MAPPED_STATES.map((code) => {
      const row = byState.get(code);
      const { fill, ink, isStrong } = paintOf(measure, row);
      const itemStyle = { areaColor: fill, decal: row && !row.is_final ? hatching(isStrong) : undefined };
      const show = hasRoom && !TOO_SMALL_TO_LABEL.includes(code);
      // The border keeps the hatching away from the letters.
      const label = { show, color: ink, textBorderColor: fill, textBorderWidth: itemStyle.decal ? 4 : 0 };
      const outlined = { label, itemStyle: { areaColor: fill, borderColor: colour('ink'), borderWidth: 2 } };
      return { name: code, itemStyle, label, emphasis: outlined, select: outlined };
    });
    const series = {
      type: 'map',
      map: MAP_NAME,
      projection: AS_IT_IS,
      preserveAspect: true,
      left: 4,
      right: 4,
      top: 4,
      bottom: 4,
      selectedMode: 'single',
      selectedMap: { [selected]: true },
      label: { fontSize: 10 },
      itemStyle: { borderColor: colour('card'), borderWidth: 1 },
      data,
    };
    this.#chart.draw({
      description,
      option: { series: [series] },
      trigger: 'item',
      onPick: (index) => choose('state', MAPPED_STATES[index] ?? ''),
      hintAt(index) {
        const code = MAPPED_STATES[index] ?? '';
        const row = byState.get(code);
        const remark = row ? (row.is_final ? '' : ' (provisional)') : ': no flights';
        return { title: `${stateName(code)}${remark}`, lines: row ? readings(row) : [] };
      },
    });
  }

  #drawOffMap({ rows, measure, selected }: MapView): void {
    const places = rows.filter(({ state }) => state === 'DC' || !MAPPED_STATES.includes(state));
    this.#offMap.hidden = places.length === 0;
    for (const [code, button] of this.#buttons) button.hidden = !places.some(({ state }) => state === code);
    for (const row of places) {
      const button = this.#buttons.get(row.state) ?? this.#addButton(row.state);
      const { fill, ink } = paintOf(measure, row);
      button.title = `${stateName(row.state)}: ${reading(measure, row)}${row.is_final ? '' : ' (provisional)'}`;
      button.ariaLabel = button.title;
      button.ariaPressed = String(row.state === selected);
      button.classList.toggle('provisional', !row.is_final);
      Object.assign(button.style, { backgroundColor: fill, color: ink });
    }
  }

  #addButton(code: string): HTMLElement {
    const button = Object.assign(element('button', '', code), { type: 'button' });
    button.addEventListener('click', () => choose('state', code));
    this.#buttons.set(code, button);
    this.#offMap.append(button);
    return button;
  }
}

function paintOf(measure: Measure, row: StateDay | undefined): { fill: string; ink: string; isStrong: boolean } {
  const value = row && measure.of(row);
  if (value === undefined) return { fill: colour('blank'), ink: colour('muted'), isStrong: false };
  const level = measure.steps.filter((step) => value >= step).length;
  const isStrong = level >= 3;
  return { fill: ramp(measure.ramp)[level] as string, ink: colour(isStrong ? 'card' : 'ink'), isStrong };
}
