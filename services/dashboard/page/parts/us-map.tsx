import type { ComponentChildren, VNode } from 'preact';
import { OUTLINES } from '../atlas.ts';

export interface Paint {
  readonly colour: string;
  readonly title: string;
  readonly href?: string;
  readonly isProvisional?: boolean;
  readonly isChosen?: boolean;
  readonly isStrong?: boolean;
}

const TOO_SMALL_TO_LABEL = ['CT', 'DC', 'DE', 'HI', 'MA', 'MD', 'NH', 'NJ', 'RI', 'VT'];

interface MapProps {
  readonly description: string;
  /** Without it the states are a plain ground for the children. */
  paintOf?(state: string): Paint;
  readonly children?: ComponentChildren;
}

/** Its links are for the pointer. The keyboard finds the same ones in the table beside it. */
export function UsMap({ description, paintOf, children }: MapProps): VNode {
  const states = OUTLINES.map((outline) => ({ ...outline, paint: paintOf?.(outline.code) }));
  return (
    <svg class="map" viewBox="-20 5 985 605" role="img" aria-label={description}>
      <pattern id="hatching" width="8" height="8" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
        <rect width="2.5" height="8" />
      </pattern>
      {states.map(({ code, path, paint }) => (
        <g key={code} data-href={paint?.href}>
          {paint && <title>{paint.title}</title>}
          <path d={path} style={{ fill: `var(--${paint?.colour ?? 'blank'})` }} />
          {paint?.isProvisional && <path d={path} fill="url(#hatching)" />}
        </g>
      ))}
      {states.map(({ code, path, paint }) => paint?.isChosen && <path key={code} class="chosen" d={path} />)}
      {states.map(
        ({ code, middle: [x, y], paint }) =>
          paint &&
          !TOO_SMALL_TO_LABEL.includes(code) && (
            <text key={code} x={x} y={y} class={paint.isStrong ? 'state strong' : 'state'}>
              {code}
            </text>
          ),
      )}
      {children}
    </svg>
  );
}
