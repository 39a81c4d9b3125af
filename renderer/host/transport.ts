import {
  HOST_PORT_MESSAGE,
  type DesktopBridge,
  type HostMessage,
  type ScreenMessage,
} from '../../core/pendant/messages';

const RECONNECT_MILLISECONDS = 1000;

interface TransportListener {
  message(message: HostMessage): void;
  /** Nothing that was sent before will be answered. The transport tries again by itself. */
  closed(): void;
}

/** Drops the message while there is no host: an intent that waited would be a stale one. */
export type Send = (message: ScreenMessage) => void;

export function openTransport(listener: TransportListener): Send {
  return window.jogline ? openPort(window.jogline, listener) : openSocket(listener);
}

function openPort(desktop: DesktopBridge, listener: TransportListener): Send {
  let port: MessagePort | null = null;
  window.addEventListener('message', (event) => {
    if (event.source !== window || event.data !== HOST_PORT_MESSAGE) return;
    if (event.ports.length === 0) return;
    if (port) {
      port.close();
      listener.closed();
    }
    port = event.ports[0];
    port.addEventListener('message', ({ data }: MessageEvent<HostMessage>) =>
      listener.message(data),
    );
    port.start();
  });
  desktop.requestHostPort();
  return (message) => port?.postMessage(message);
}

function openSocket(listener: TransportListener): Send {
  const token = new URLSearchParams(location.search).get('token') ?? '';
  const url = `ws://${location.host}/host?${new URLSearchParams({ token }).toString()}`;
  let socket: WebSocket;
  const open = (): void => {
    socket = new WebSocket(url);
    socket.addEventListener('message', ({ data }: MessageEvent<string>) =>
      listener.message(JSON.parse(data)),
    );
    socket.addEventListener('close', () => {
      listener.closed();
      setTimeout(open, RECONNECT_MILLISECONDS);
    });
  };
  open();
  return (message) => {
    if (socket.readyState === WebSocket.OPEN) socket.send(JSON.stringify(message));
  };
}
