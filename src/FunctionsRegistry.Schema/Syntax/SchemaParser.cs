using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Syntax;

/// <summary>Reads SDL straight into the model. https://spec.graphql.org/September2025/#sec-Type-System</summary>
internal sealed class SchemaParser : Parser
{
    private SchemaParser(string source, int maxDepth, HashSet<string>? names)
        : base(source, maxDepth, names) { }

    /// <param name="names">Lets several documents share one string for each name.</param>
    public static Result<SchemaDocument> Parse(
        string sdl,
        int maxDepth = DefaultMaxDepth,
        HashSet<string>? names = null
    )
    {
        try
        {
            return new SchemaParser(sdl, maxDepth, names).ParseDocument();
        }
        catch (SyntaxException error)
        {
            return error.ToDiagnostic();
        }
    }

    private SchemaDocument ParseDocument()
    {
        if (Token.Kind == TokenKind.End)
            throw new SyntaxException("The schema is empty. Check that the right file was sent.", Token.Position);

        var blocks = new ItemBuffer<SchemaBlock>();
        var directives = new ItemBuffer<DirectiveDefinition>();
        var types = new ItemBuffer<TypeDefinition>();
        while (Token.Kind != TokenKind.End)
        {
            var description = ParseDescription();
            var isExtension = description is null && Accept("extend");
            if (Sees("schema"))
                blocks.Add(ParseSchemaBlock(description, isExtension));
            else if (!isExtension && Accept("directive"))
                directives.Add(ParseDirectiveDefinition(description));
            else
                types.Add(ParseTypeDefinition(description, isExtension));
        }

        return new SchemaDocument(blocks.ToImmutable(), directives.ToImmutable(), types.ToImmutable());
    }

    private string? ParseDescription() => Token.Kind == TokenKind.String ? TakeText() : null;

    private SchemaBlock ParseSchemaBlock(string? description, bool isExtension)
    {
        var position = Token.Position;
        Token.Advance();
        var directives = ParseDirectives();
        if (!Sees('{') && (!isExtension || directives.IsEmpty))
            throw Unexpected("`{`");

        var roots = ParseOptionalBlock('{', this, static parser => parser.ParseRoot(), '}');
        return new SchemaBlock
        {
            Description = description,
            IsExtension = isExtension,
            Directives = directives,
            Roots = roots,
            Position = position,
        };
    }

    private RootOperation ParseRoot()
    {
        var position = Token.Position;
        foreach (var operation in Keywords.Operations)
        {
            if (!Accept(operation.Keyword()))
                continue;
            Expect(':');
            return new RootOperation(operation, ParseName("a type"), position);
        }

        throw Unexpected("`query`, `mutation` or `subscription`");
    }

    private DirectiveDefinition ParseDirectiveDefinition(string? description)
    {
        Expect('@');
        var position = Token.Position;
        var name = ParseName("a directive's name");
        var arguments = ParseArgumentDefinitions();
        var isRepeatable = Accept("repeatable");
        if (!Accept("on"))
            throw Unexpected("`on`");

        var locations = DirectiveLocations.None;
        Accept('|');
        do
        {
            var location =
                Token.Kind == TokenKind.Name ? DirectiveLocationNames.Parse(Token.Text) : DirectiveLocations.None;
            locations |=
                location != DirectiveLocations.None
                    ? location
                    : throw Unexpected("a directive location such as FIELD_DEFINITION");
            Token.Advance();
        } while (Accept('|'));

        return new DirectiveDefinition(name)
        {
            Description = description,
            Arguments = arguments,
            IsRepeatable = isRepeatable,
            Locations = locations,
            Position = position,
        };
    }

    private TypeDefinition ParseTypeDefinition(string? description, bool isExtension)
    {
        var kind = ParseTypeKind();
        var position = Token.Position;
        var type = new TypeDefinition(kind, ParseName("a type's name"))
        {
            Description = description,
            IsExtension = isExtension,
            Position = position,
            Interfaces = kind is TypeKind.Object or TypeKind.Interface && Accept("implements") ? ParseInterfaces() : [],
            Directives = ParseDirectives(),
            Fields = kind is TypeKind.Object or TypeKind.Interface
                ? ParseOptionalBlock('{', this, static parser => parser.ParseField(), '}')
                : [],
            InputFields =
                kind is TypeKind.InputObject
                    ? ParseOptionalBlock('{', this, static parser => parser.ParseInputValue(), '}')
                    : [],
            EnumValues =
                kind is TypeKind.Enum
                    ? ParseOptionalBlock('{', this, static parser => parser.ParseEnumValue(), '}')
                    : [],
            UnionMembers = kind is TypeKind.Union && Accept('=') ? ParseNames('|') : [],
        };

        if (
            isExtension
            && type is { Interfaces: [], Directives: [], Fields: [], InputFields: [], EnumValues: [], UnionMembers: [] }
        )
            throw Unexpected($"something that extends `{type.Name}`");
        return type;
    }

    private TypeKind ParseTypeKind()
    {
        if (Sees('{') || Sees("query") || Sees("mutation") || Sees("subscription") || Sees("fragment"))
            throw Unexpected("a type definition (a schema cannot hold operations or fragments)");

        var kind = (Token.Kind == TokenKind.Name ? Token.Text : null) switch
        {
            "type" => TypeKind.Object,
            "input" => TypeKind.InputObject,
            "enum" => TypeKind.Enum,
            "interface" => TypeKind.Interface,
            "union" => TypeKind.Union,
            "scalar" => TypeKind.Scalar,
            "extend" => throw new SyntaxException(
                "An extension cannot have a description. Move it to the definition.",
                Token.Position
            ),
            _ => throw Unexpected("a definition such as `type`, `input` or `enum`"),
        };
        Token.Advance();
        return kind;
    }

    /// <summary>
    /// Before June 2018 the names stood between commas or spaces, and some servers still print them so.
    /// </summary>
    private ImmutableArray<string> ParseInterfaces()
    {
        var names = ParseNames('&');
        if (!SeesNameThatStartsNoDefinition())
            return names;

        var (position, all) = (Token.Position, names.ToList());
        while (SeesNameThatStartsNoDefinition())
            all.AddRange(ParseNames('&'));
        var advice = Wording.Excerpt($"implements {string.Join(" & ", all)}");
        throw new SyntaxException(
            $"Interfaces are separated by `&`, and not by commas or spaces. Write `{advice}`.",
            position
        );
    }

    private bool SeesNameThatStartsNoDefinition() =>
        Token.Kind == TokenKind.Name
        && Token.Text
            is not (
                "type"
                or "input"
                or "enum"
                or "interface"
                or "union"
                or "scalar"
                or "directive"
                or "schema"
                or "extend"
            );

    private ImmutableArray<string> ParseNames(char separator)
    {
        var names = new ItemBuffer<string>();
        Accept(separator);
        do names.Add(ParseName("a type"));
        while (Accept(separator));
        return names.ToImmutable();
    }

    private FieldDefinition ParseField()
    {
        var description = ParseDescription();
        var position = Token.Position;
        var name = ParseName("a field's name");
        var arguments = ParseArgumentDefinitions();
        Expect(':');
        return new FieldDefinition(name, ParseType())
        {
            Description = description,
            Arguments = arguments,
            Directives = ParseDirectives(),
            Position = position,
        };
    }

    private ImmutableArray<InputValueDefinition> ParseArgumentDefinitions() =>
        ParseOptionalBlock('(', this, static parser => parser.ParseInputValue(), ')');

    private InputValueDefinition ParseInputValue()
    {
        var description = ParseDescription();
        var position = Token.Position;
        var name = ParseName();
        Expect(':');
        return new InputValueDefinition(name, ParseType())
        {
            Description = description,
            DefaultValue = Accept('=') ? ParseValue() : null,
            Directives = ParseDirectives(),
            Position = position,
        };
    }

    private EnumValueDefinition ParseEnumValue()
    {
        var description = ParseDescription();
        var position = Token.Position;
        if (Sees("true") || Sees("false") || Sees("null"))
            throw Unexpected("an enum value other than `true`, `false` and `null`");
        return new EnumValueDefinition(ParseName("an enum value"))
        {
            Description = description,
            Directives = ParseDirectives(),
            Position = position,
        };
    }
}
