// The mouse, a finger and the wheel, for Dear ImGui.

import { byId, density } from './dom.js';

/** @import { Engine } from './engine.js' */

/** @param {Engine} engine */
export function connectPointer(engine) {
  const stage = byId('stage', HTMLElement);
  /** @param {PointerEvent | WheelEvent} event */
  const move = (event, present = true) => {
    const finger = 'pointerType' in event && event.pointerType === 'touch';
    engine.call(
      'move_pointer',
      event.clientX * density(),
      event.clientY * density(),
      finger,
      present,
    );
  };

  stage.addEventListener('pointerdown', (event) => {
    if (!event.isPrimary || event.button !== 0) return;
    stage.setPointerCapture(event.pointerId);
    move(event);
    engine.call('press_pointer', true);
  });
  stage.addEventListener('pointermove', (event) => event.isPrimary && move(event));
  stage.addEventListener('pointerup', (event) => {
    if (!event.isPrimary) return;
    move(event);
    engine.call('press_pointer', false);
  });
  stage.addEventListener('pointercancel', (event) => {
    move(event, false);
    engine.call('press_pointer', false);
  });
  stage.addEventListener('pointerleave', (event) => event.isPrimary && move(event, false));

  // A clicked button does not keep the focus, so that Space still plays and pauses.
  stage.addEventListener('mousedown', (event) => {
    if (!(event.target instanceof HTMLButtonElement)) return;
    event.preventDefault();
    stage.focus();
  });

  /** @type {DOMRect[]} */
  let scrollers = [];
  engine.listeners.push((frame) => {
    stage.style.cursor = frame.cursor;
    scrollers = frame.controls
      .filter((control) => control.role === 'region')
      .map((control) => new DOMRect(...control.box.map((pixels) => pixels / density())));
  });
  // Elsewhere the wheel is left to a course page around the frame.
  const onWheel = (/** @type {WheelEvent} */ event) => {
    const { clientX: x, clientY: y } = event;
    const inside = scrollers.some(
      (box) => x >= box.left && x < box.right && y >= box.top && y < box.bottom,
    );
    if (event.ctrlKey || !inside) return;
    event.preventDefault();
    move(event);
    engine.call('turn_wheel', -event.deltaY / (event.deltaMode === 0 ? 100 : 3));
  };
  stage.addEventListener('wheel', onWheel, { passive: false });
}
