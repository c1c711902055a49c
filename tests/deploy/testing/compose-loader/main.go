// Prints a Compose file as Docker Compose understands it, with the profiles of COMPOSE_PROFILES on, or says what is wrong with it.
package main

import (
	"context"
	"log"
	"os"

	"github.com/compose-spec/compose-go/v2/cli"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func main() {
	options := must(cli.NewProjectOptions(os.Args[1:], cli.WithOsEnv, cli.WithDefaultProfiles()))
	project := must(options.LoadProject(context.Background()))
	must(os.Stdout.Write(must(project.MarshalJSON())))
}
