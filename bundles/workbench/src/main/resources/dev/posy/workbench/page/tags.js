import { h } from 'preact';

/**
 * @typedef {import('preact').ComponentChild} Child
 * @typedef {(event: Event & { currentTarget: HTMLInputElement }) => void} Listener
 * @typedef {{ onInput?: Listener, onChange?: Listener, onBlur?: Listener, onSubmit?: Listener, onClick?: (event: MouseEvent) => void,
 *   onKeyDown?: (event: KeyboardEvent) => void, [name: string]: unknown }} Properties
 */

/**
 * div({ class: 'a' }, ...children), for any tag. A child that is a string stays text.
 * @type {Record<string, (properties: Properties, ...children: Child[]) => import('preact').VNode>}
 */
export const tags = new Proxy({}, { get: (_, name) => (/** @type {{}} */ properties, /** @type {Child[]} */ ...children) => h(String(name), properties, ...children) });

/**
 * The report's charts, whose text the server has escaped. This is the only markup that the page takes from anywhere.
 * @param {string} markup @param {Properties} [more]
 */
export const charts = (markup, more) => tags.div({ class: 'charts', dangerouslySetInnerHTML: { __html: markup }, ...more });

/** A name, which may be broken after its dots. @param {string} name */
export const breakable = name => name.split(/(?<=\.)(?=\D)/).map((part, index) => index === 0 ? part : [tags.wbr({}), part]);

/** A button that looks like a link. @param {Child} label @param {() => void} act @param {Properties} [more] */
export const link = (label, act, more) => tags.button({ type: 'button', class: 'plain', onClick: act, ...more }, label);
