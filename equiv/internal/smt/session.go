package smt

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"

	"semeq/lang/value"
)

// Status is what a solver says of some facts.
type Status uint8

// Unknown, the zero value, is no evidence of anything.
const (
	Unknown Status = iota
	Sat
	Unsat
)

// Answer is the outcome of a Check.
type Answer struct {
	Status Status
	Model  Model // for Sat
}

// Model gives values to the variables of some facts; true is 1. One that is
// left out is 0. It is only the solver's word: replay it before believing it.
type Model map[Term]value.Int

// Session keeps one solver process for many queries, and replaces it when it
// has to be killed. It serves one goroutine.
type Session struct {
	solver  *Solver
	child   *child
	queries int
}

// Start returns a session, which must be closed. Its process starts with the first query that needs it.
func (s *Solver) Start() *Session { return &Session{solver: s} }

// Solver returns the solver that s runs.
func (s *Session) Solver() *Solver { return s.solver }

// Close kills the process, and waits until it is gone.
func (s *Session) Close() {
	if s.child != nil {
		s.child.kill()
		<-s.child.gone
		s.child = nil
	}
}

// grace is how long past its limit a solver has to give up by itself.
const grace = 250 * time.Millisecond

// errExhausted is a solver's own complaint that it ran out of time or memory.
var errExhausted = errors.New("out of resources")

// Check asks whether the facts can hold together; no query affects another.
// Running out of limit, of ctx or of memory is Unknown. A solver that cannot
// start, dies or talks nonsense gives Unknown and an error. Either way the
// session can be used again.
func (s *Session) Check(ctx context.Context, limit time.Duration, facts ...Bool) (Answer, error) {
	switch And(facts...) {
	case False:
		return Answer{Status: Unsat}, nil
	case True:
		return Answer{Status: Sat}, nil
	}
	var p printer
	p.WriteString("(push 1)\n")
	p.assert(facts)
	var answer Answer
	err := s.converse(ctx, limit, "(set-option :produce-models true)\n"+prelude, func() (err error) {
		if answer.Status, err = s.decide(p.String(), limit); err == nil && answer.Status == Sat {
			answer.Model, err = s.model(&p)
		}
		if err == nil {
			_, err = io.WriteString(s.child.in, "(pop 1)\n")
		}
		if err != nil {
			answer = Answer{}
		}
		return err
	})
	return answer, err
}

// converse runs talk with a live child, which has read the greeting, and kills
// the child if talk takes too long or fails.
func (s *Session) converse(ctx context.Context, limit time.Duration, greeting string, talk func() error) (err error) {
	if expired := ctx.Err() != nil || limit <= 0; expired {
		return nil
	}
	if s.child == nil {
		if s.child, err = startChild(s.solver); err != nil {
			return fmt.Errorf("cannot start %s: %w", s.solver.name, err)
		}
		_, err = io.WriteString(s.child.in, "(set-option :print-success false)\n"+greeting)
	}
	ctx, cancel := context.WithTimeout(ctx, limit+grace)
	defer cancel()
	spare := context.AfterFunc(ctx, s.child.kill)
	if err == nil {
		err = talk()
	}
	killed := !spare()
	if killed || err != nil {
		s.Close()
	}
	if killed || err == nil || errors.Is(err, errExhausted) {
		return nil
	}
	return fmt.Errorf("%s failed: %w", s.solver.name, err)
}

func (s *Session) decide(commands string, limit time.Duration) (Status, error) {
	option := "(set-option " + s.solver.timeLimit + " "
	milliseconds := strconv.FormatInt(min(limit.Milliseconds()+1, 1<<30), 10)
	reply, err := s.ask(commands + option + milliseconds + ")\n(check-sat)\n" + option + s.solver.noLimit + ")\n")
	status, known := map[string]Status{"sat": Sat, "unsat": Unsat, "unknown": Unknown, "timeout": Unknown}[reply.atom]
	if err == nil && !known {
		err = nonsense(reply)
	}
	return status, err
}

// ask sends commands that print one reply in all. A numbered echo must follow
// that reply at once, so an answer can never be taken for another query's, or
// for one to a script that the solver understood only in part.
func (s *Session) ask(commands string) (sexpr, error) {
	s.queries++
	mark := "end-" + strconv.Itoa(s.queries)
	if _, err := io.WriteString(s.child.in, commands+`(echo "`+mark+"\")\n"); err != nil {
		return sexpr{}, errEnded
	}
	reply, err := s.receive()
	if err != nil {
		return sexpr{}, err
	}
	if reply.atom == mark {
		return sexpr{}, errors.New("it gave no answer")
	}
	echo, err := s.receive()
	if err == nil && echo.atom != mark {
		err = nonsense(reply)
	}
	if err != nil {
		return sexpr{}, err
	}
	return reply, nil
}

var errEnded = errors.New("it ended in the middle of a query")

func (s *Session) receive() (sexpr, error) {
	reply, err := s.child.replies.next()
	switch {
	case errors.Is(err, io.EOF):
		return reply, errEnded
	case err != nil || !reply.headed("error", 2):
		return reply, err
	}
	message := reply.list[1].atom
	for _, sign := range []string{"memory", "bad_alloc", "canceled", "timeout", "resource limit"} {
		if strings.Contains(message, sign) {
			return reply, errExhausted
		}
	}
	return reply, fmt.Errorf("it reported %.200q", message)
}

func nonsense(reply sexpr) error {
	if reply.isList {
		return errors.New("its reply makes no sense")
	}
	return fmt.Errorf("its reply, which starts with %.40q, makes no sense", reply.atom)
}

func (s *Session) model(p *printer) (Model, error) {
	if len(p.vars) == 0 {
		return nil, nil
	}
	names := make([]string, len(p.vars))
	for i, v := range p.vars {
		names[i] = p.names[v]
	}
	reply, err := s.ask("(get-value (" + strings.Join(names, " ") + "))\n")
	if err != nil {
		return nil, err
	}
	return readModel(reply, p.vars, names)
}

func readModel(reply sexpr, vars []Term, names []string) (Model, error) {
	if len(reply.list) != len(vars) {
		return nil, nonsense(reply)
	}
	model := make(Model, len(vars))
	for i, pair := range reply.list {
		if !pair.headed(names[i], 2) {
			return nil, nonsense(reply)
		}
		n, ok := pair.list[1].integer()
		if vars[i].IsBool() {
			n, ok = map[string]value.Int{"false": {}, "true": value.Of(1)}[pair.list[1].atom]
		}
		if !ok {
			return nil, nonsense(reply)
		}
		model[vars[i]] = n
	}
	return model, nil
}
