// The versions that the matrix installs. Keep docs/supported-versions.md in step.

export const nodes = { 20: '20.20.2', 22: '22.24.0', 24: '24.24.0' };

export const compilers = { 5.4: '5.4.5', 5.9: '5.9.3', 6: '6.0.3', 7: '7.1.2' };

export const bundlers = { vite: '8.4.4', webpack: '5.113.0', 'webpack-cli': '7.3.3' };

/** Jest 27, which react-scripts 5 has, knows nothing of `exports`. */
export const jests = {
  27: { jest: '27.5.1' },
  30: { jest: '30.5.2', 'jest-environment-jsdom': '30.5.2' },
};

export const testingLibrary = { '@testing-library/dom': '10.4.2', '@testing-library/react': '16.3.3' };

/** Peers that an app would have together. The first is the bottom of every range in package.json. */
export const stacks = {
  oldest: {
    redux: '4.0.0',
    'redux-thunk': '2.3.0',
    'typescript-fsa': '3.0.0',
    'typescript-fsa-reducers': '1.2.0',
    react: '18.0.0',
    'react-dom': '18.0.0',
    'react-redux': '8.0.0',
    '@types/react': '18.3.33',
    '@types/react-dom': '18.3.7',
  },
  'redux-4': {
    redux: '4.2.1',
    'redux-thunk': '2.4.2',
    'typescript-fsa': '3.0.0',
    'typescript-fsa-reducers': '1.2.2',
    react: '18.3.1',
    'react-dom': '18.3.1',
    'react-redux': '8.1.3',
    '@types/react': '18.3.33',
    '@types/react-dom': '18.3.7',
  },
  'redux-5': {
    redux: '5.0.1',
    'redux-thunk': '3.1.0',
    'typescript-fsa': '3.0.0',
    'typescript-fsa-reducers': '1.2.2',
    react: '19.3.1',
    'react-dom': '19.3.1',
    'react-redux': '9.3.1',
    '@types/react': '19.3.4',
  },
};
