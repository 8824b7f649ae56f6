// A real, transparent element over each of the app's widgets, for the keyboard and screen readers.

import { byId, place } from './dom.js';

/** @import { Engine } from './engine.js' */
/** @import { Box, Control } from './types.js' */

/** As ui::Action::Kind. */
const ACTION = { activate: 1, nudge: 2, focus: 3, type: 4 };

/** @type {Record<string, number | undefined>} Shares of a slider's travel. */
const NUDGES = {
  ArrowRight: 0.01,
  ArrowUp: 0.01,
  ArrowLeft: -0.01,
  ArrowDown: -0.01,
  Home: -1,
  End: 1,
};

export class Controls {
  #engine;
  #layer = byId('controls', HTMLElement);
  /** @type {Map<number, { element: HTMLElement, look: string }>} */
  #known = new Map();
  /** @type {Element | null} Where the focus returns to when a menu closes. */
  #opener = null;

  /** @param {Engine} engine */
  constructor(engine) {
    this.#engine = engine;
    engine.listeners.push((frame) => this.#show(frame.controls));
  }

  /**
   * Offers a text field for a slider's value. Enter or leaving it commits, and Escape does not.
   * @param {{ id: number, box: Box, text: string }} request
   */
  ask({ id, box, text }) {
    const slider = this.#known.get(id)?.element;
    const field = document.createElement('input');
    Object.assign(field, {
      className: 'value',
      value: text,
      spellcheck: false,
      autocapitalize: 'off',
    });
    field.setAttribute('aria-label', slider?.getAttribute('aria-label') ?? 'Value');
    place(field, box);
    field.addEventListener('keydown', (event) => {
      if (event.key === 'Escape') field.value = text;
      if (event.key === 'Escape' || event.key === 'Enter') (slider ?? this.#layer).focus();
    });
    field.addEventListener('blur', () => {
      if (field.value !== text) this.#act(id, ACTION.type, 0, field.value);
      field.remove();
    });
    document.body.append(field);
    field.focus();
    field.select();
  }

  /**
   * @param {number} id
   * @param {number} kind
   */
  #act(id, kind, amount = 0, text = '') {
    this.#engine.call('act', id, kind, amount, text);
  }

  /** @param {Control[]} controls */
  #show(controls) {
    const focused = document.activeElement;
    const ids = new Set(controls.map((control) => control.id));
    for (const [id, { element }] of this.#known) {
      if (ids.has(id)) continue;
      element.remove();
      this.#known.delete(id);
    }
    const hadMenu = this.#layer.querySelector('[role=menuitem]') !== null;
    let next = this.#layer.firstElementChild;
    for (const control of controls) {
      const element = this.#update(control);
      if (element === next) next = next.nextElementSibling;
      else this.#layer.insertBefore(element, next);
    }

    const menu = this.#layer.querySelector('[role=menuitem]');
    if (menu instanceof HTMLElement && !hadMenu) {
      this.#opener = focused;
      if (focused instanceof HTMLButtonElement) menu.focus();
    } else if (focused && !focused.isConnected) {
      const back = this.#opener?.isConnected ? this.#opener : this.#layer.parentElement;
      if (back instanceof HTMLElement) back.focus();
    }
  }

  /** @param {Control} control */
  #update(control) {
    const entry = this.#known.get(control.id) ?? { element: this.#create(control), look: '' };
    this.#known.set(control.id, entry);
    const { element } = entry;
    const look = [control.label, control.value, control.percent, control.box].join();
    if (look === entry.look) return element;
    entry.look = look;
    place(element, control.box);
    element.setAttribute('aria-label', control.label);
    if (control.hinted) element.title = control.label;
    if (control.role === 'toggle')
      element.setAttribute('aria-pressed', String(control.percent > 0));
    if (control.role === 'slider') {
      element.setAttribute('aria-valuenow', String(control.percent));
      element.setAttribute('aria-valuetext', control.value);
    } else if (control.value) {
      element.setAttribute('aria-description', control.value);
    }
    return element;
  }

  /** @param {Control} control */
  #create({ id, role }) {
    const pressable = role === 'button' || role === 'toggle' || role === 'menuitem';
    const element = document.createElement(pressable ? 'button' : 'div');
    if (role !== 'button' && role !== 'toggle') element.setAttribute('role', role);
    if (role === 'img') return element;

    element.tabIndex = 0;
    element.addEventListener('focus', () => {
      if (element.matches(':focus-visible')) this.#act(id, ACTION.focus);
    });
    // The pointer's own clicks have reached the app already.
    element.addEventListener('click', (event) => {
      if (pressable && /** @type {MouseEvent} */ (event).detail === 0)
        this.#act(id, ACTION.activate);
    });
    element.addEventListener('keydown', (event) => {
      if (this.#takeKey(element, { id, role }, /** @type {KeyboardEvent} */ (event))) {
        event.preventDefault();
      }
    });
    return element;
  }

  /**
   * Returns true if the key means something to this control. Page Up and Page Down never do, since
   * they are all that a presenter's clicker has.
   * @param {HTMLElement} element
   * @param {Pick<Control, 'id' | 'role'>} control
   * @param {KeyboardEvent} event
   */
  #takeKey(element, { id, role }, { key, shiftKey }) {
    const nudge = (NUDGES[key] ?? 0) * (shiftKey ? 10 : 1);
    if (role === 'menuitem' && (key === 'ArrowDown' || key === 'ArrowUp')) {
      const other =
        key === 'ArrowDown' ? element.nextElementSibling : element.previousElementSibling;
      if (other instanceof HTMLElement && other.matches('[role=menuitem]')) other.focus();
    } else if (role === 'slider' && key === 'Enter') {
      this.#act(id, ACTION.activate);
    } else if (role === 'slider' && nudge) {
      this.#act(id, ACTION.nudge, nudge);
    } else if (role === 'region' && nudge && /Up|Down/.test(key)) {
      this.#act(id, ACTION.nudge, nudge);
    } else {
      return false;
    }
    return true;
  }
}
