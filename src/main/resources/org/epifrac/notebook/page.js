window.MathJax = {
  tex: {
    inlineMath: [['$', '$'], ['\\(', '\\)']],
    // These would fetch files, or let a formula carry links and styles.
    packages: {'[-]': ['require', 'autoload', 'html']}
  },
  svg: {fontCache: 'global'},
  options: {enableMenu: false}
};
