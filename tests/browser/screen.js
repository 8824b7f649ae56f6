// Software rendering costs far more than the page itself, so it is off unless pixels are wanted.

/**
 * Runs in the page, before its own scripts. While `window.screenOn` is false, the page does all of
 * its work but WebGL draws nothing, and each frame of 1/60 s follows the last at once.
 */
export function switchableScreen() {
  window.screenOn = false;
  const { prototype } = WebGL2RenderingContext;
  for (const name of ['clear', 'drawElements', 'bufferData']) {
    const call = prototype[name];
    prototype[name] = function (...values) {
      if (window.screenOn) call.apply(this, values);
    };
  }
  // The backend saves and restores some state in each frame, and every query is a round trip.
  const { getParameter } = prototype;
  const answers = {};
  prototype.getParameter = function (name) {
    if (window.screenOn || !(name in answers)) answers[name] = getParameter.call(this, name);
    return answers[name];
  };

  const request = window.requestAnimationFrame;
  const { port1, port2 } = new MessageChannel();
  const waiting = [];
  let stamp = 0;
  const next = (callback) => callback((stamp += 1000 / 60));
  port1.onmessage = () => next(waiting.shift());
  window.requestAnimationFrame = (callback) =>
    window.screenOn ? request(() => next(callback)) : port2.postMessage(waiting.push(callback));
}
