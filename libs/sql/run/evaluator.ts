import { compile } from '../../avro/compile.ts';
import type { Expression, Type, Value } from '../plan.ts';
import { FORMS, FUNCTIONS, OPERATORS } from './operations.ts';

/** How to get at a column. It gives a decimal as such, and not in units. */
export type ReaderOf<Input> = (column: string, type: Type) => (input: Input) => unknown;

/**
 * The expression as straight-line code. Nothing of a statement enters that source: constants and columns are passed in
 * under names of ours, and an operation is looked up in a fixed list.
 */
export function evaluatorOf<Input>(expression: Expression, readerOf: ReaderOf<Input>): (input: Input) => Value {
  const scope: Record<string, unknown> = { compareTexts: FUNCTIONS.compareTexts };
  const variables = ['_'];
  const variable = (): string => {
    variables.push(`v${variables.length}`);
    return variables.at(-1) as string;
  };
  let count = 0;
  const passed = (value: unknown): string => {
    scope[`p${++count}`] = value;
    return `p${count}`;
  };
  const sourceOf = (node: Expression): string => {
    if (node.op === 'constant') return node.value === null ? 'null' : passed(node.value);
    if (node.op === 'column') {
      const read = `(${passed(readerOf(node.name, node.type))}(input) ?? null)`;
      if (node.type.kind === 'double') return `(Number.isNaN(_ = ${read}) ? null : _)`;
      if (node.type.kind !== 'decimal') return read;
      return `((_ = ${read}) === null ? null : ${passed(FUNCTIONS.round)}(_ * ${passed(10 ** (node.type.scale ?? 0))}))`;
    }
    const args = node.args.map(sourceOf);
    const form = lookUp(FORMS, node.name);
    if (form) return `(${form(args, variable)})`;
    const checks: string[] = [];
    const names = args.map((arg) => {
      if (/^p\d+$/.test(arg)) return arg;
      const name = variable();
      checks.push(`(${name} = ${arg}) === null ? null : `);
      return name;
    });
    const operator = lookUp<(...names: string[]) => string>(OPERATORS, node.name);
    const named = lookUp<unknown>(FUNCTIONS, node.name);
    if (!operator && !named) throw new Error(`it uses ${JSON.stringify(node.name)}, which this release lacks`);
    return `(${checks.join('')}${operator ? operator(...names) : `${passed(named)}(${names.join(', ')})`})`;
  };
  const source = sourceOf(expression);
  // Constants, unlike parameters, are folded into the code.
  const constants = Object.keys(scope).map((name) => `const ${name} = scope.${name};`);
  return compile({ scope }, `${constants.join(' ')} return (input) => { let ${variables}; return ${source}; };`);
}

function lookUp<T>(list: Readonly<Record<string, T>>, name: string): T | undefined {
  return Object.hasOwn(list, name) ? list[name] : undefined;
}
