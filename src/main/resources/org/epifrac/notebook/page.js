window.MathJax = {
  tex: {
    inlineMath: [['$', '$'], ['\\(', '\\)']],
    // These would fetch files, or let a formula carry links and styles.
    packages: {'[-]': ['require', 'autoload', 'html']}
  },
  svg: {fontCache: 'global'},
  options: {enableMenu: false}
};

// Code that the notebook hides, such as a lesson's answers, opens on a click.
for (const code of document.querySelectorAll('.celltag_epifrac-folded .input')) {
  const fold = document.createElement('details');
  fold.innerHTML = '<summary>Hidden code</summary>';
  code.replaceWith(fold);
  fold.append(code);
}
