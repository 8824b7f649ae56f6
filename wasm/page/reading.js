// The choice of lesson, its text and the main results, as plain HTML for screen readers.

import { byId, setText } from './dom.js';

/** @import { Engine } from './engine.js' */
/** @import { Scenes } from './scenes.js' */
/** @import { Lesson, Summary } from './types.js' */

/**
 * @param {string} id
 * @param {string[]} lines
 */
function setList(id, lines) {
  const list = byId(id, HTMLElement);
  if (list.textContent === lines.join('')) return;
  list.replaceChildren(
    ...lines.map((line) => Object.assign(document.createElement('li'), { textContent: line })),
  );
}

/**
 * @param {Engine} engine
 * @param {Scenes} scenes
 */
export function connectReading(engine, scenes) {
  const choice = byId('lesson', HTMLSelectElement);
  /** @type {Lesson[]} */
  const lessons = engine.ask('lessons');
  for (const label of new Set(lessons.map(({ level }) => level))) {
    const group = Object.assign(document.createElement('optgroup'), { label });
    const members = lessons.filter(({ level }) => level === label);
    group.append(...members.map(({ name, title }) => new Option(title, name)));
    choice.append(group);
  }
  choice.addEventListener('change', () => scenes.openLesson(choice.selectedIndex));

  let shown = '';
  engine.listeners.push(({ revision, generation, settled, sideJob }) => {
    const version = [revision, generation, settled, sideJob?.kind].join();
    if (version === shown) return;
    shown = version;
    /** @type {Summary} */
    const summary = engine.ask('summary');
    const title = summary.title || 'Untitled scene';
    document.title = `${title}${summary.edited ? ' (edited)' : ''} · Sheetwave`;
    choice.selectedIndex = summary.lesson;
    setText(byId('title', HTMLElement), title);
    setText(byId('text', HTMLElement), summary.text);
    setText(byId('try', HTMLElement), summary.toTry && `Try this: ${summary.toTry}`);
    setList('warnings', [
      ...summary.warnings.map((warning) => `Warning: ${warning.text}`),
      ...summary.notes.map((note) => `Note: ${note.message}`),
    ]);
    setList('findings', summary.findings);
  });
}
