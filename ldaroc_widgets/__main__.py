"""The command line: ``python -m ldaroc_widgets notebooks | homework | grade | course``."""

import argparse
import os
import secrets
import signal
import sys
from datetime import datetime
from pathlib import Path
from typing import Any

_MADE = "made if it does not exist"
_ROSTER = "the class list: Canvas's, Moodle's or Brightspace's export, or a table of names and ids"
_BOOK = "the built book's folder, or the zip of it that its site offers"


def _path(text: str) -> Path:
    return Path(text).expanduser()


def _say(text: str) -> None:
    print(text, flush=True)


def _notebooks(given: argparse.Namespace) -> None:
    from .labs.copier import copy_labs

    written, kept = copy_labs(given.folder)
    for path in kept:
        _say(f"Kept your {path.name}")
    _say(f"Labs copied to {given.folder}: {len(written)}")


def _homework(given: argparse.Namespace) -> None:
    from .course.homework.assignment import FILES, Request, listed, write_homework
    from .course.homework.items import chosen

    choices = list(chosen(given.problems, given.chapters))
    title = given.title or ("Exam" if given.exam else "Homework")
    if given.course or given.week is not None:
        from .course.site.plan import week_of

        week = week_of(given.course or Path(), given.week)
        choices, title = [*week.homework, *choices], given.title or week.heading
    if given.list:
        return _say("\n".join(listed(choices)))
    if given.folder is None:
        raise ValueError("Name the folder to write to, as in: homework week-4 --problems 5.1 5.3")
    seed = secrets.randbits(60) if given.seed is None else given.seed
    versions = 2 * given.exam if given.versions is None else given.versions or -1
    others = {name: getattr(given, name) for name in ("students", "roster", "book", "overwrite")}
    request = Request(
        given.folder,
        choices,
        seed,
        title,
        versions=versions,
        exercises=tuple(given.exercises),
        **others,
    )
    write_homework(request, _say)
    _say(f"Wrote {', '.join(FILES)} to {given.folder}. Hand out only {FILES[0]}.")
    _say(f"--seed {seed} makes them again. Keep it from your students, who could make the key.")


def _grade(given: argparse.Namespace) -> None:
    from .course.grading.command import Request, grade

    grade(Request(given.folder, *(getattr(given, name) for name in Request._fields[1:])), _say)


def _course_new(given: argparse.Namespace) -> None:
    from .course.site.starter import write_starter

    write_starter(given.folder, given.plan)
    _say(f"Edit {given.folder / 'course.toml'}, then run: course build {given.folder} --book BOOK")


def _course_build(given: argparse.Namespace) -> None:
    from .course.site.command import build

    _say(f"Wrote {build(given.folder, given.book, _say)}")


def _command(commands: Any, name: str, does: str, folder: str, **defaults: Any) -> Any:
    """Returns what adds an option to it."""
    own = commands.add_parser(name, help=does, description=does)
    own.add_argument(
        "folder", metavar="DIR", type=_path, help=folder, nargs="?" if name == "homework" else None
    )
    own.set_defaults(**defaults)
    return own.add_argument


def _add_homework(commands: Any) -> None:
    does = "write sheets, solutions, a key, and quizzes for Canvas, Moodle and Blackboard"
    add = _command(
        commands, "homework", does, _MADE, run=_homework, failure="Cannot write the homework into"
    )
    several: dict[str, Any] = {"nargs": "+", "default": []}
    add(
        "--problems",
        metavar="P",
        help="such as 5.1, 5.3=2 for two points, mine.py or mine.py:name",
        **several,
    )
    add("--chapters", metavar="N", type=int, help="all their pencil problems", **several)
    add("--course", metavar="DIR", type=_path, help="with --week: that week's problems")
    add("--week", metavar="N", type=int)
    add("--list", action="store_true", help="show what can be chosen")
    add("--roster", metavar="FILE", type=_path, help=_ROSTER)
    add("--students", metavar="N", type=int, help="without a roster; default: 1")
    add("--title")
    add("--exam", action="store_true", help="shuffled versions, room to work, and a normal table")
    add("--versions", metavar="N", type=int, help="of an exam; default: 2")
    add("--exercises", metavar="E", help="written ones, such as 5.2=4; they need --book", **several)
    add("--book", type=_path, help=_BOOK)
    add("--seed", metavar="N", type=int, help="default: a new one, printed")
    add("--overwrite", action="store_true", help="replace files that exist")


def _add_grade(commands: Any) -> None:
    does = "check handed-in labs. This executes the students' code, with your rights"
    add = _command(
        commands,
        "grade",
        does,
        "the course site's zip, or a folder",
        run=_grade,
        failure="Cannot write the results of",
    )
    add("--lab", metavar="N", help="default: the one that most notebooks are of")
    add("--tasks", metavar="FILE", type=_path, help="a Python file with tasks of your own")
    add("--roster", metavar="FILE", type=_path, help=_ROSTER)
    add("--into", metavar="DIR", type=_path, help="for the results, the gradebook and the feedback")
    add("--title", help="the assignment's name in the gradebook; default: Lab N")
    add("--points", metavar="N", type=float, help="default: the roster's, or one for each task")
    add("--best", action="store_true", help="count the best attempt, and not the last")
    add(
        "--due",
        metavar="TIME",
        type=datetime.fromisoformat,
        help="as 2027-01-31T23:59, for Blackboard and Brightspace",
    )
    add("--late-penalty", metavar="PERCENT", type=float, default=0, help="default: 0")
    add("--output", metavar="CSV", type=_path, help="without --into; default: DIR/results.csv")
    add("--timeout", metavar="S", type=float, default=60, help="seconds a notebook; default: 60")
    add("--overwrite", action="store_true", help="replace files that exist")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="python -m ldaroc_widgets")
    commands = parser.add_subparsers(dest="command", required=True)
    _command(
        commands,
        "notebooks",
        "copy the labs, replacing no file",
        _MADE,
        run=_notebooks,
        failure="Cannot copy the labs into",
    )
    _add_homework(commands)
    _add_grade(commands)
    course = commands.add_parser("course", help="make a course's site from one file")
    steps = course.add_subparsers(dest="step", required=True)
    add = _command(
        steps,
        "new",
        "write a course.toml and a mine.py to start from",
        _MADE,
        run=_course_new,
        failure="Cannot write into",
    )
    add("--plan", choices=("starter", "one-lecture", "twelve-weeks"), default="starter")
    add = _command(
        steps,
        "build",
        "write DIR/site",
        "where course.toml is",
        run=_course_build,
        failure="Cannot build the site in",
    )
    add("--book", type=_path, help=_BOOK)
    return parser


def _stop(*_: object) -> None:
    raise KeyboardInterrupt


def main() -> None:
    given = _parser().parse_args()
    try:
        given.run(given)
    except KeyboardInterrupt:
        goes_on = (
            "The same command goes on from here."
            if given.command == "grade"
            else "Nothing was changed."
        )
        print(f"Stopped. {goes_on}", file=sys.stderr)
        sys.exit(130)
    except BrokenPipeError:  # as under "| head"
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(1)
    except OSError as error:
        sys.exit(f"{given.failure} the folder {given.folder}: {error}")
    except ValueError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    signal.signal(signal.SIGTERM, _stop)
    main()
