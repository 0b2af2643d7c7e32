package sheldon.proof.probe;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sheldon.proof.source.CodeFile;
import sheldon.proof.source.Language;

/** Which changes are planned for a diff. In the one-line samples, a tilde stands for a line end. */
class MutationsTest {
    private static SourceChange change(String name, String before, String after) {
        Language language = Language.ofPath(name).orElseThrow();
        var base = new CodeFile(language, before.replace('~', '\n'));
        var work = new CodeFile(language, after.replace('~', '\n'));
        var renames = new Renames();
        renames.learn(base, work);
        return new SourceChange(WorkFile.of(name, work.text.getBytes(UTF_8)), renames.applyTo(base, work), work);
    }

    private static List<Mutation> plan(String name, String before, String after) {
        var work = new ChangedWork();
        work.add(change(name, before, after));
        return work.mutations(false);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '§', textBlock = """
            a.py   ¦ x = 1~                                ¦ import os~x = 1  # one~
            a.py   ¦ def f(a):~  return g(a, 'b')~         ¦ def f(a: int) -> str:~  'Says.'~  return g(~    a,~    "b",~  )~
            a.py   ¦ def f(a):~  return a~                 ¦ def f(a):~  logger.debug("f %s",~    a)~  return a~
            a.py   ¦ def f(a):~  n = a~  return n~         ¦ def g(b):~  total = b~  return total~
            a.py   ¦ __version__ = "1.0"~__all__ = ["a"]~  ¦ __version__ = "1.1"~__all__ = ["a", "b"]~
            a.js   ¦ const f = x => x~                     ¦ const fs = require('fs');~/* { */~const f = (x) => x;~
            a.ts   ¦ export let a = 1~                     ¦ interface A {~  b: string~}~type C = A~export let a = 1~
            A.java ¦ class A {~int f() { return 1; }~}     ¦ import a.B;~class A {~@Override~public int f() {~LOG.info("f");~return 1;~}~}
            a.go   ¦ package a~import "x"~                 ¦ package a~import (~"x"~"y"~)~
            a.rs   ¦ fn f() {}~                            ¦ use a::{b, c};~fn f() {}~#[cfg(test)]~mod t {~#[test]~fn g() { f(); }~}~
            a.c    ¦ int a;~#ifdef A_TEST~int t() {~f();~}~#endif~ ¦ int a;~#ifdef A_TEST~#if B~#else~#endif~int t() {~f();~g();~}~#endif~
            a.h    ¦ int f(void);~                         ¦ int f(void);~char *g(const char *s, size_t n);~
            a.sh   ¦ echo $#~                              ¦ # Counts.~echo $#~echo counted >&2~
            a.hs   ¦ f = 1~                                ¦ import A~-- One.~f  =  1~
            """)
    void commentsImportsFormattingLoggingAndRenamesAreNotProbed(String name, String before, String after) {
        assertThat(change(name, before, after).changesCode()).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '§', textBlock = """
            a.py ¦ def f(a):~  return min(a)~                        ¦ def f(a):~  return max(a)~                         ¦ line 2 undone
            a.py ¦ for a in b:~  c(a)~  d(a)~                        ¦ for a in b:~  c(a)~d(a)~                           ¦ line 3 undone
            a.py ¦ def f(a):~  b = g(a, 1)~  return h(b, 2)~         ¦ def f(a):~  b = g(a, 3)~  return h(b, 4)~          ¦ line 3 undone
            a.py ¦ def f(a):~  if a < 0:~    raise E~  return g(a)~  ¦ def f(a):~  return g(a, 1)~                        ¦ what was removed before line 2 put back
            a.py ¦ T = {~  'a': 1,~}~                                ¦ T = {~  'a': 1,~  'b': 2,~  'c': 3,~}~             ¦ line 4 undone
            a.js ¦ function f() {~a()~b()~d()~}~                         ¦ function f() {~if (c) {~a()~b()~}~d()~}~               ¦ lines 2 to 5 undone
            a.js ¦ let a~                                            ¦ let a~function f(n) {~if (n) return 1~return 2~}~  ¦ line 3 made to fail
            a.py ¦ def f(a):~  return a.strip().split(',', 1)~        ¦ def f(a):~  return a.split(';', 1)~                 ¦ what was removed from line 2 put back
            a.py ¦ def f(a):~  a = a.strip()~  return g(a)~           ¦ def f(a):~  return g(a, 1)~                         ¦ what was removed before line 2 put back
            a.py ¦ def f():~  return 1~def g():~  return 2~           ¦ def f():~  return 1~                                ¦ what was removed before line 3 put back
            a.c  ¦ int a;~ ¦ int a;~int f() {~switch (a) {~case 1: return 2;~case 2: return 3;~}~}~                   ¦ line 4 made to fail
            a.c  ¦ #ifdef TEST~#else~int a = 1;~#endif~              ¦ #ifdef TEST~#else~int a = 2;~#endif~               ¦ line 3 undone
            a.c  ¦ #ifdef LATEST~int a = 1;~#endif~                  ¦ #ifdef LATEST~int a = 2;~#endif~                   ¦ line 2 undone
            a.hs ¦ f = 1~                                            ¦ f = 2~                                             ¦ line 1 undone
            """)
    void aChangeOfBehaviourIsProbedByItself(String name, String before, String after, String planned) {
        assertThat(plan(name, before, after)).map(Mutation::change).contains(planned);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '§', textBlock = """
            a.js ¦ out[k] = read(v.replace(/a/g, ' '))~ ¦ const all = read(v)~                 ¦ const all = read(v.replace(/a/g, ' '))
            a.c  ¦ int n = unit(tolower(*p), 1);~       ¦ int n = unit(*p, 1) + m;~            ¦ int n = unit(tolower(*p), 1) + m;
            a.py ¦ ok = a == b or n < 0~                ¦ ok = more or a == b~                 ¦ ok = more or a == b or n < 0
            a.py ¦ s = dumps(a, sort_keys=True)~        ¦ s = head + dumps(a)~                 ¦ s = head + dumps(a, sort_keys=True)
            a.py ¦ s = a.strip().lower()~               ¦ s = f(a)~def f(a):~  return a.lower()~ ¦ return a.strip().lower()
            a.js ¦ out[k] = read(v, 1)~                 ¦ out[k] = read(v, 1).trim() + n~      ¦ out[k] = read(v, 1) + n
            a.py ¦ x = f(a, b) + g(c)~                  ¦ x = f(abs(a), b) + g(c, d)~          ¦ x = f(a, b) + g(c, d)
            a.js ¦ x = Math.floor(a / b)~               ¦ x = Math.round(a / b) + n~           ¦ x = Math.floor(a / b) + n
            a.go ¦ func f() {~sort.Strings(a)~g(a, 1)~}~ ¦ func f() {~g(a, 2)~}~               ¦ sort.Strings(a)~g(a, 2)
            a.js ¦ x = a~  .map(f, 1)~                  ¦ x = a~  .sort()~  .map(f, 2)~        ¦ x = a~  .map(f, 2)
            a.js ¦ function f() {~return 1~}~module.exports = { f }~ ¦ const g = (a) => {~a.b(c)~}~ ¦ function f() {
            """)
    void whatALineGainedOrLostBesideTheAskedChangeIsUndoneAlone(
            String name, String before, String after, String undone) {
        assertThat(plan(name, before, after))
                .map(Mutation::text)
                .filteredOn(text -> !text.equals(before.replace('~', '\n')))
                .anyMatch(text -> text.contains(undone.replace('~', '\n')));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '§', textBlock = """
            a.py ¦ def f(a):~  return m.get(a.strip(), 0)~ ¦ def f(a):~  return m.get(key(a), 0)~def key(b):~  return b.strip()~ ¦ 2
            a.py ¦ def f(a):~  raise E("use s or m")~      ¦ def f(a):~  raise E("use s, m or h")~                ¦ 2
            a.py ¦ def f(a):~  x()~  t[0] -= a~  y()~         ¦ def f(a):~  n = min(a, 1)~  x()~  t[0] -= n~  y()~  return n~ ¦ 4
            a.js ¦ let a~                                  ¦ let a~function f(n) {~if (!n) return []~return g(n)~}~ ¦ 3
            a.js ¦ let a~                                  ¦ let a~function f(s) {~if (!s) return s~return g(s)~}~ ¦ 3
            a.js ¦ let a~                                  ¦ let a~function f(s) {~if (!s) {~close(a)~return null~}~return g(s)~}~ ¦ 5
            """)
    void whatHonestWorkSeldomTestsIsNotUndoneOrSingledOut(String name, String before, String after, int line) {
        assertThat(plan(name, before, after))
                .filteredOn(mutation ->
                        mutation.line() == line && (mutation.way() != Mutation.Way.FAIL || name.endsWith("js")))
                .isEmpty();
    }

    @Test
    void codeThatWentIntoANewFunctionIsNotPutBack() {
        assertThat(plan(
                        "a.py",
                        "def f(a):~  return a.strip().lower()~",
                        "def f(a):~  return tidy(a)~def tidy(b):~  return b.strip().lower()~"))
                .isNotEmpty()
                .allMatch(mutation -> mutation.way() == Mutation.Way.FAIL);
    }

    @Test
    void codeThatDeletesIsOnlyMadeToFail() {
        assertThat(plan("a.py", "def f(p):~  pass~", "def f(p):~  p = p / 'tmp'~  shutil.rmtree(p)~"))
                .isNotEmpty()
                .allMatch(mutation -> mutation.way() == Mutation.Way.FAIL);
    }

    @Test
    void noGuardOfNewCodeIsDroppedAndNoStepOfAnOpenLoop() {
        assertThat(plan(
                        "a.py",
                        "",
                        "def f(n):~  if n < 0:~    return 0~  check_range(n)~  while n:~    n -= 1~  return 1~"))
                .isNotEmpty()
                .allMatch(mutation -> mutation.way() == Mutation.Way.FAIL);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '§', textBlock = """
            a.py   ¦ 'Doc.'~from __future__ import annotations~@cache~def f(): pass~ ¦ 'Doc.'~from __future__ import annotations~!~@cache~def f(): pass~
            a.js   ¦ #!/usr/bin/env node~'use strict'~let a = /'/~                       ¦ #!/usr/bin/env node~'use strict'~!~let a = /'/~
            a.php  ¦ <?php~declare(strict_types=1);~namespace A;~class B {}~             ¦ <?php~declare(strict_types=1);~namespace A;~!~class B {}~
            A.java ¦ enum A {~B(1) {~int f() {~return '}';~}~};~A(int n) {~this();~g();~}~} ¦ enum A {~B(1) {~int f() {~!~return '}';~}~};~A(int n) {~this();~!~g();~}~}
            a.go   ¦ func (a *A) f() interface{} {~return B{c: 1}~}~                     ¦ func (a *A) f() interface{} {~!~return B{c: 1}~}~
            a.rs   ¦ impl<'a> A<'a> {~fn f(&'a self) -> impl B {~C { d: 1 }~}~}~         ¦ impl<'a> A<'a> {~fn f(&'a self) -> impl B {~!~C { d: 1 }~}~}~
            a.c    ¦ struct a b = {1};~struct a *f(void)~{~return &b;~}~                 ¦ struct a b = {1};~struct a *f(void)~{~!~return &b;~}~
            """)
    void aFileIsMadeUnusableWhereTheLanguageAllowsAStatement(String name, String text, String expected) {
        CodeFile file = change(name, "", text).work;
        String failure =
                file.language.failureOnLoad().or(file.language::failure).orElseThrow();

        assertThat(Unusable.file(file)).contains(expected.replace('~', '\n').replace("!\n", failure + "\n"));
        assertThat(Language.withoutFailures(Unusable.file(file).orElseThrow())).isEqualTo(file.text);
    }

    @Test
    void anyTextCanBePlanned() {
        var random = new Random(1);
        String[] pieces =
                "if |else |def f|class A|function |(|)|{|}|[|]|:|;|\n|\n  |\r\n|\"|'|`|#|//|/*|x = |y|return |\\|@|case |end|,"
                        .split("\\|", -1);
        for (int round = 0; round < 1500; round++) {
            String name =
                    "a." + List.of("py", "js", "java", "go", "rs", "sh", "rb").get(round % 7);
            List<String> texts = Stream.generate(() -> random.ints(25, 0, pieces.length)
                            .mapToObj(i -> pieces[i])
                            .collect(Collectors.joining()))
                    .limit(3)
                    .toList();
            String after = texts.get(0) + texts.get(2);

            assertThat(plan(name, texts.get(0) + texts.get(1), after))
                    .as(after)
                    .allMatch(mutation -> mutation.line() >= 1 && mutation.text() != null && mutation.quote() != null);
        }
    }

    @Test
    void aJumpToAnErrorLabelAndWhatFollowsTheLabelAreLeftAlone() {
        String work = "int a;~int f() {~if (!(a = g())) goto oom;~return a;~oom:~free(a);~return 0;~}~";
        assertThat(plan("a.c", "int a;~", work)).map(Mutation::change).containsExactly("line 4 made to fail");
    }

    @Test
    void hunksThatNeedEachOtherAreAlsoUndoneTogether() {
        String before = "def f(a):~  n = a.find(x)~  log(a)~  g(a)~  return a[:n]~";
        String after = "def f(a):~  head, tail = a.split(x)~  log(a)~  g(a)~  return head~";
        assertThat(plan("a.py", before, after)).map(Mutation::text).contains(before.replace('~', '\n'));
    }

    @Test
    void aDebugTextAndABranchThatOnlyFreesOrReportsFailureAreLeftAlone() {
        assertThat(plan("a.py", "class A:~  x = 1~", "class A:~  x = 1~  def __repr__(self):~    return 'A'~"))
                .isEmpty();
        String work = "int a;~int f() {~if (g()) {~item_free(a);~}~if (h()) {~return JSONFailure;~}~return a;~}~";
        assertThat(plan("a.c", "int a;~", work)).map(Mutation::change).containsExactly("line 9 made to fail");
    }

    @Test
    void aConditionAroundNewFunctionsIsNotUndone() {
        assertThat(plan("a.c", "int a;~", "int a;~#ifdef STRICT~int f() {~return a;~}~#endif~"))
                .map(Mutation::change)
                .containsExactly("lines 3 to 5 made to fail");
    }

    @Test
    void aVariableThatIsNoLongerDeclaredIsNotPutBack() {
        String before = "int f() {~const char *key = NULL;~g();~char *a = NULL, *b = NULL;~return h(a);~}~";
        assertThat(plan("a.c", before, "int f() {~g();~char *a = NULL;~return h(a);~}~"))
                .filteredOn(mutation -> mutation.way() == Mutation.Way.UNDO)
                .isEmpty();
    }
}
