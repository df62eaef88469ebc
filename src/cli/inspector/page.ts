/**
 * The page between the run and the viewer. It shows the viewer in a frame, and hands it the run's
 * events once the viewer has said that it listens. The same text serves every run.
 */
export const PAGE = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Tilewright inspector</title>
<link rel="icon" href="data:,">
<style>
  html { color-scheme: light dark; font: 15px system-ui, sans-serif; }
  body { margin: 0; height: 100vh; display: flex; flex-direction: column; }
  header { display: flex; flex-wrap: wrap; gap: 0.75em; align-items: center; padding: 0.5em 1em; }
  button { font: inherit; min-width: 5em; }
  output { flex: 1; font-variant-numeric: tabular-nums; }
  iframe { flex: 1; border: 0; border-top: 1px solid GrayText; }
</style>
<header>
  <strong></strong>
  <button id="toggle" disabled>Pause</button>
  <button id="step" disabled>Step</button>
  <output>connecting</output>
  <small></small>
</header>
<iframe title="Viewer" referrerpolicy="no-referrer"></iframe>
<script type="module">
  const [title, toggle, step, output, notice] = document.querySelector('header').children;
  const frame = document.querySelector('iframe');
  const control = new WebSocket('ws://' + location.host + '/control');
  let events;
  let isLive = true;

  control.onmessage = ({ data }) => {
    const { name, viewer, steps, phase, state, paused } = JSON.parse(data);
    frame.src ||= viewer;
    title.textContent = name;
    notice.textContent = 'The viewer below is ' + viewer;
    const doing = state === 'waiting' ? 'waiting for the viewer' : state;
    output.value = ['step ' + steps.toLocaleString('en-US'), phase, doing].join(' · ');
    toggle.textContent = paused ? 'Play' : 'Pause';
    toggle.onclick = () => control.send(paused ? 'play' : 'pause');
    toggle.disabled = step.disabled = state !== 'playing' && state !== 'paused';
    isLive = ['waiting', 'playing', 'paused'].includes(state);
  };
  control.onclose = () => {
    toggle.disabled = step.disabled = true;
    if (isLive) output.value = 'The command has stopped.';
  };
  step.onclick = () => control.send('step');

  addEventListener('message', ({ source, origin, data }) => {
    if (source !== frame.contentWindow || origin !== new URL(frame.src).origin) return;
    if (data?.type !== '@statelyai.connected') return;
    events?.close();
    events = new WebSocket('ws://' + location.host + '/');
    events.onmessage = (event) => source.postMessage(JSON.parse(event.data), origin);
  });
</script>
</html>
`;
