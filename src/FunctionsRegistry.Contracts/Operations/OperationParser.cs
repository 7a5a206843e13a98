using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Syntax;

namespace FunctionsRegistry.Contracts.Operations;

/// <summary>Reads an executable document. https://spec.graphql.org/September2025/#sec-Language.Operations</summary>
internal sealed class OperationParser : Parser
{
    private readonly int maxSelections;
    private int selections;

    private OperationParser(string source, OperationLimits limits, HashSet<string>? names)
        : base(source, limits.MaxDepth, names)
    {
        maxSelections = limits.MaxSelections;
        AllowsVariables = true;
    }

    /// <param name="names">The names met so far, when many documents are read together.</param>
    public static Result<OperationDocument> Parse(string text, OperationLimits limits, HashSet<string>? names = null)
    {
        try
        {
            return new OperationParser(text, limits, names).ParseDocument();
        }
        catch (SyntaxException error)
        {
            return error.ToDiagnostic();
        }
    }

    private OperationDocument ParseDocument()
    {
        var operations = ImmutableArray.CreateBuilder<Operation>();
        var fragments = ImmutableArray.CreateBuilder<Fragment>();
        do
        {
            var isDescribed = SkipDescription();
            var position = Token.Position;
            if (Accept("fragment"))
                fragments.Add(ParseFragment(position));
            else if (Sees('{') && !isDescribed)
                operations.Add(
                    new Operation
                    {
                        Position = position,
                        Type = OperationType.Query,
                        Directives = [],
                        Selections = ParseSelections(),
                    }
                );
            else
                operations.Add(ParseOperation(position));
        } while (Token.Kind != TokenKind.End);

        return new OperationDocument(operations.DrainToImmutable(), fragments.DrainToImmutable());
    }

    private Operation ParseOperation(SourcePosition position) =>
        new()
        {
            Position = position,
            Type =
                Accept("query") ? OperationType.Query
                : Accept("mutation") ? OperationType.Mutation
                : Accept("subscription") ? OperationType.Subscription
                : throw Unexpected("an operation or a fragment"),
            Name = Token.Kind == TokenKind.Name ? TakeText() : null,
            Variables = ParseOptionalBlock('(', this, static parser => parser.ParseVariable(), ')'),
            Directives = ParseDirectives(),
            Selections = ParseSelections(),
        };

    private InputValueDefinition ParseVariable()
    {
        SkipDescription();
        var position = Token.Position;
        Expect('$');
        var name = ParseName();
        Expect(':');
        AllowsVariables = false;
        var variable = new InputValueDefinition(name, ParseType())
        {
            Position = position,
            DefaultValue = Accept('=') ? ParseValue() : null,
            Directives = ParseDirectives(),
        };
        AllowsVariables = true;
        return variable;
    }

    private Fragment ParseFragment(SourcePosition position) =>
        new()
        {
            Position = position,
            Name = Sees("on") ? throw Unexpected("a fragment's name") : ParseName("a fragment's name"),
            TypeCondition = Accept("on") ? ParseName("a type") : throw Unexpected("`on`"),
            Directives = ParseDirectives(),
            Selections = ParseSelections(),
        };

    private ImmutableArray<Selection> ParseSelections()
    {
        if (!Sees('{'))
            throw Unexpected("`{`");
        Descend();
        var block = ParseOptionalBlock('{', this, static parser => parser.ParseSelection(), '}');
        Ascend();
        return block;
    }

    private Selection ParseSelection()
    {
        var position = Token.Position;
        if (++selections > maxSelections)
            throw new SyntaxException(
                OperationLimits.TooManySelections(maxSelections),
                position,
                DiagnosticCodes.LimitExceeded
            );
        if (!Accept(Lexer.Spread))
            return ParseField(position);
        if (Token.Kind == TokenKind.Name && !Sees("on"))
            return new FragmentSpread
            {
                Position = position,
                Name = TakeText(),
                Directives = ParseDirectives(),
            };

        return new InlineFragment
        {
            Position = position,
            TypeCondition = Accept("on") ? ParseName("a type") : null,
            Directives = ParseDirectives(),
            Selections = ParseSelections(),
        };
    }

    private FieldSelection ParseField(SourcePosition position)
    {
        var key = ParseName("a field");
        return new FieldSelection
        {
            Position = position,
            Key = key,
            Name = Accept(':') ? ParseName("a field") : key,
            Arguments = ParseArguments(),
            Directives = ParseDirectives(),
            Selections = Sees('{') ? ParseSelections() : [],
        };
    }

    private bool SkipDescription() => Token.Kind == TokenKind.String && TakeText() is not null;
}
