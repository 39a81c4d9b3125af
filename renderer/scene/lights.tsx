import type { ReactNode } from 'react';

export function Lights(): ReactNode {
  return (
    <>
      <hemisphereLight args={['#ffffff', '#7d8693', 1.9]} position={[0, 0, 1]} />
      <directionalLight position={[-1, -2, 3]} intensity={1.2} />
      <directionalLight position={[2, 1.5, 1.5]} intensity={0.8} />
    </>
  );
}
