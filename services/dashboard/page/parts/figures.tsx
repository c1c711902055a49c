import type { VNode } from 'preact';
import type { Format } from '../format.ts';

export interface Figure {
  readonly label: string;
  readonly value: number | null;
  readonly format: Format;
  readonly usual?: number | null;
  /** For a share, which side of the usual is good. */
  readonly better?: 'higher' | 'lower';
  readonly remark?: string;
  /** The events behind it. */
  readonly href?: string;
}

/** A share stands out when it is ten points from the usual, or two points and three times as much. */
function verdictOf({ value, usual, better }: Figure): 'better' | 'worse' | undefined {
  if (!better || value === null || usual === null || usual === undefined) return undefined;
  const gap = Math.abs(value - usual);
  if (gap < 10 && !(gap >= 2 && value >= 3 * usual)) return undefined;
  return value > usual === (better === 'higher') ? 'better' : 'worse';
}

export function Figures({ figures }: { figures: readonly Figure[] }): VNode {
  return (
    <dl class="figures">
      {figures.map((figure) => {
        const { label, value, format, usual = null, remark, href } = figure;
        const [text, verdict] = [value === null ? '–' : format(value), verdictOf(figure)];
        return (
          <div key={label} class={verdict}>
            <dt>{label}</dt>
            <dd class="value">{href && value !== null ? <a href={href}>{text}</a> : text}</dd>
            <dd class="muted">
              {verdict && <b>{verdict}</b>}
              {verdict && ' than the '}
              {[usual !== null && `usual ${format(usual)}`, remark].filter(Boolean).join(' · ')}
            </dd>
          </div>
        );
      })}
    </dl>
  );
}
