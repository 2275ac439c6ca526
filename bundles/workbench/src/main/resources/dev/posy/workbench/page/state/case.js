import { measure, rounded } from '../figures.js';

const NUMBER = /^[+-]?(\d+(\.\d+)?|\.\d+)([eE][+-]?\d+)?$/;
const MEASURED = /^(\S+) \[(.*)]$/;

/** @typedef {{ against: string, limit: number, unit: string }} Limit */

/** A number keeps the unit in which it was given, whatever the model later declares. @param {string | number} given @param {string} unit */
export const inUnit = (given, unit) => unit && NUMBER.test(String(given)) ? `${given} [${unit}]` : String(given);

/** The number of a setting, if it is a plain one in this unit. @param {string} setting @param {string} unit */
export function numberIn(setting, unit) {
  const [, number = setting, own = ''] = MEASURED.exec(setting) ?? [];
  return own === unit && NUMBER.test(number) && Number.isFinite(Number(number)) ? Number(number) : undefined;
}

/** A setting for people to read. @param {string} setting */
export const spelt = setting => setting.replace(MEASURED, '$1 $2').replace(/^"(.*)"$/, '$1');

/** What is asked of the model: some settings and, for a design that was taken from a front, a limit on the second aim. It never changes. */
export class Case {
  /** @param {Map<string, string>} settings by name, as --set takes them @param {Limit | null} limit */
  constructor(settings = new Map(), limit = null) {
    this.settings = settings;
    this.limit = limit;
    const limits = Object.entries(limit ?? {}).map(([name, value]) => [`@${name}`, String(value)]);
    /** The whole case as a text, which ends the page's address. */
    this.key = String(new URLSearchParams([...settings, ...limits]));
  }

  /** @param {string} key */
  static of(key) {
    const fields = new URLSearchParams(key);
    const against = fields.get('@against');
    return new Case(
      new Map([...fields].filter(([name]) => !name.startsWith('@'))),
      against ? { against, limit: Number(fields.get('@limit')), unit: fields.get('@unit') ?? '' } : null);
  }

  /** No text takes a setting back. @param {string} name @param {string} setting */
  with(name, setting) {
    const settings = new Map(this.settings);
    if (setting) settings.set(name, setting);
    else settings.delete(name);
    return new Case(settings, this.limit);
  }

  /** A number that was given with no unit is a pure one, also if its parameter has since got a unit. @param {Parameter[]} parameters */
  set(parameters) {
    const measured = new Set(parameters.filter(({ name, unit }) => unit && this.settings.has(name)).map(({ name }) => name));
    return Object.fromEntries([...this.settings].map(([name, setting]) => [name, inUnit(setting, measured.has(name) ? '1' : '')]));
  }

  get limitInWords() {
    if (!this.limit) return '';
    const { against, limit, unit } = this.limit;
    return `${against.replace(/^\S+ /, '')} at ${against.startsWith('max') ? 'least' : 'most'} ${measure(rounded(limit, 5), unit)}`;
  }

  get inWords() {
    return [...[...this.settings].map(([name, setting]) => `${name} = ${spelt(setting)}`), this.limitInWords].filter(Boolean).join(', ');
  }
}
